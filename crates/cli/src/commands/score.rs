use crate::output::Output;
use crate::{Error, Status};

#[derive(clap::Args)]
pub struct Args {}

pub fn run(_args: &Args, _output: &Output) -> Result<Status, Error> {
    Err("`score` is not built yet".into())
}
