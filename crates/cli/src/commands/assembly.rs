use std::path::{Path, PathBuf};

use partlint::assembly::{Assembly, Options};
use partlint::report::text::{self, Style};

use crate::batch::{self, Job};
use crate::input::CadInput;
use crate::output::{Format, Output};
use crate::{Error, Status};

#[derive(clap::Args)]
pub struct Args {
    #[command(flatten)]
    input: CadInput,
    /// Faces this close touch
    #[arg(long, value_name = "MM", default_value_t = Options::default().tolerance)]
    tolerance: f64,
    /// The least length of thread to engage
    #[arg(long, value_name = "DIAMETERS", default_value_t = Options::default().min_engagement)]
    min_engagement: f64,
    /// Do not look for clashes, which is quicker on free-form parts
    #[arg(long)]
    no_clashes: bool,
    /// Write the interface graph for Graphviz; with `-`, print it instead of the report
    #[arg(long, value_name = "PATH")]
    dot: Option<PathBuf>,
    /// Write the result as an OWL ontology in Turtle; with `-`, print it instead of the report
    #[arg(long, value_name = "PATH")]
    owl: Option<PathBuf>,
}

type Export = fn(&Assembly) -> String;

pub fn run(args: &Args, output: &Output) -> Result<Status, Error> {
    if args.exports().next().is_some() && !args.input.files().is_single() {
        return Err("--dot and --owl take one input file".into());
    }
    let printed = args.exports().filter(|(path, _)| is_stdout(path)).count();
    if printed + usize::from(output.format == Format::Json) > 1 {
        return Err("only one of --dot, --owl and --format json can go to standard output".into());
    }
    batch::run(args, args.input.files(), output)
}

impl Args {
    fn exports(&self) -> impl Iterator<Item = (&Path, Export)> {
        let exports = [(&self.dot, Assembly::to_dot as Export), (&self.owl, Assembly::to_turtle)];
        exports.into_iter().filter_map(|(path, export)| Some((path.as_deref()?, export)))
    }
}

fn is_stdout(path: &Path) -> bool {
    path == Path::new("-")
}

impl Job for Args {
    type Outcome = Assembly;

    fn run(&self, path: &Path) -> Result<Assembly, Error> {
        let mut options = Options::default();
        options.tolerance = self.tolerance;
        options.min_engagement = self.min_engagement;
        options.clashes = !self.no_clashes;
        let assembly = partlint::analyse_assembly(&self.input.open(path)?, &options)?;
        for (target, export) in self.exports().filter(|(target, _)| !is_stdout(target)) {
            if target.canonicalize().is_ok_and(|target| path.canonicalize().is_ok_and(|path| path == target)) {
                return Err(format!("{} is the input, so it was not overwritten", target.display()).into());
            }
            std::fs::write(target, export(&assembly))
                .map_err(|error| format!("cannot write {}: {error}", target.display()))?;
        }
        Ok(assembly)
    }

    fn text(&self, file: &str, assembly: &Assembly, style: Style) -> String {
        let printed = self.exports().find(|(path, _)| is_stdout(path));
        printed.map_or_else(|| text::assembly(file, assembly, style), |(_, export)| export(assembly))
    }

    fn has_failures(&self, assembly: &Assembly) -> bool {
        !assembly.findings.is_empty()
    }
}
