mod init;
mod oracle;
mod parity;
mod random_play;
mod status;
mod workspace;
