//! Scenario tests of the built binary. They share one test program, because linking is the slow part.
#![allow(clippy::unwrap_used, reason = "a helper that cannot do its job should fail the test")]

mod ansible;
mod build;
mod completions;
mod config;
mod daemon;
mod dev;
mod docs;
mod doctor;
mod general;
mod jobs;
mod lint;
mod mcp;
mod qa;
mod release;
mod serve;
mod store;
mod support;
