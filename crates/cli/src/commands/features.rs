use std::path::Path;

use partlint::Cancel;
use partlint::features::Recognition;
use partlint::geom::Vector;
use partlint::report::text::{self, Style};

use crate::batch::{self, Job};
use crate::input::{self, CadInput};
use crate::output::Output;
use crate::{Error, Status};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: CadInput,
    /// How the part is made
    #[arg(long, value_enum, default_value = "moulded")]
    kind: Kind,
    /// The direction in which the mould opens, as X,Y,Z or an axis such as -z
    #[arg(long, value_parser = input::direction, allow_hyphen_values = true, default_value = "z")]
    pull: Vector,
    #[cfg(feature = "html")]
    #[command(flatten)]
    html: crate::save::HtmlFlag,
}

#[derive(Clone, Copy, clap::ValueEnum)]
enum Kind {
    #[cfg(feature = "moulded")]
    Moulded,
    #[cfg(feature = "machined")]
    Machined,
}

pub fn run(args: &Args, output: &Output) -> Result<Status, Error> {
    #[cfg(feature = "html")]
    args.html.check(args.input.files())?;
    batch::run(args, args.input.files(), output)
}

impl Job for Args {
    type Outcome = Recognition;

    fn run(&self, path: &Path) -> Result<Recognition, Error> {
        let (model, cancel) = (self.input.open(path)?, Cancel::new());
        let recognition = match self.kind {
            #[cfg(feature = "moulded")]
            Kind::Moulded => partlint::moulded_features(&model, self.pull, &cancel)?,
            #[cfg(feature = "machined")]
            Kind::Machined => partlint::machined_features(&model, &cancel)?,
        };
        #[cfg(feature = "html")]
        self.html.write(path, &model, |title| partlint::Page::features(title, &model, &recognition))?;
        Ok(recognition)
    }

    fn text(&self, file: &str, recognition: &Recognition, style: Style) -> String {
        text::features(file, recognition, style)
    }
}
