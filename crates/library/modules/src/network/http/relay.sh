# shellcheck shell=sh disable=SC2016
# HOST PORT SECONDS EXCUSE: joins the input and the output to a socket, until either side ends.
# With no PORT, HOST is the path of a socket.
if command -v perl >/dev/null; then
    LC_ALL=C exec perl -e '
use Socket qw(:DEFAULT getaddrinfo);
my ($host, $port, $seconds) = @ARGV;
my ($error, @places) = $port eq "" ? ("", {family => AF_UNIX, addr => pack_sockaddr_un($host)})
    : getaddrinfo($host, $port, {socktype => SOCK_STREAM});
my $peer;
$SIG{ALRM} = sub {};
for (@places) {
    alarm $seconds;
    last if socket($peer, $_->{family}, SOCK_STREAM, 0) && connect($peer, $_->{addr});
    ($error, $peer) = ("$!", undef);
}
alarm 0;
$peer or die "$error\n";
setsockopt($peer, 6, 1, 1) if $port ne "";
while (1) {
    my $ready = "";
    vec($ready, $_, 1) = 1 for 0, fileno $peer;
    select($ready, undef, undef, undef) > 0 or next;
    my ($from, $to) = vec($ready, fileno $peer, 1) ? ($peer, \*STDOUT) : (\*STDIN, $peer);
    defined(sysread($from, my $bytes, 65536)) or die "$!\n";
    length $bytes or exit;
    substr($bytes, 0, syswrite($to, $bytes) || die("$!\n"), "") while length $bytes;
}' -- "$1" "$2" "$3"
elif [ -n "$2" ] && command -v bash >/dev/null; then
    exec bash --norc -c 'exec 3<>"/dev/tcp/$0/$1" 4<&0 || exit
exec 2>/dev/null
cat <&3 &
cat <&4 >&3 &
wait -n
kill $(jobs -p)' "$1" "$2"
elif [ -n "$2" ] && command -v nc >/dev/null; then
    exec nc -- "$1" "$2"
fi
echo "$4" >&2
