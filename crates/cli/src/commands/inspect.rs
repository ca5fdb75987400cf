use std::path::Path;

use partlint::Cancel;
use partlint::brep::Inventory;
use partlint::report::text::{self, Style};

use crate::batch::{self, Job};
use crate::input::CadInput;
use crate::output::Output;
use crate::{Error, Status};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: CadInput,
}

pub fn run(args: &Args, output: &Output) -> Result<Status, Error> {
    batch::run(args, args.input.files(), output)
}

impl Job for Args {
    type Outcome = Inventory;

    fn run(&self, path: &Path, cancel: &Cancel) -> Result<Inventory, Error> {
        Ok(self.input.open(path, cancel)?.inventory(cancel)?)
    }

    fn text(&self, file: &str, inventory: &Inventory, style: Style) -> String {
        text::inspect(file, inventory, style)
    }
}
