//! The flags that every command shares, and writing to the standard streams.

use std::io::{self, IsTerminal, Write};
use std::num::NonZeroUsize;
use std::time::Duration;

use partlint::report::text::{Style, Tone, printable};

#[derive(clap::Args)]
#[command(next_help_heading = "Output")]
pub struct Output {
    /// Text for people, or one line of JSON for each file
    #[arg(long, global = true, value_enum, default_value_t = Format::Text)]
    pub format: Format,
    /// List everything: passed checks, every face, every warning
    #[arg(short, long, global = true)]
    verbose: bool,
    /// When to colour text
    #[arg(long, visible_alias = "color", global = true, value_name = "WHEN", default_value = "auto")]
    colour: clap::ColorChoice,
    /// How many files to work on at once [default: one for each core]
    #[arg(short, long, global = true, value_name = "N")]
    pub jobs: Option<NonZeroUsize>,
    /// Give up on a file that takes longer, and go on to the next
    #[arg(long, global = true, value_name = "SECONDS", value_parser = seconds)]
    pub time_limit: Option<Duration>,
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let duration = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    duration.filter(|duration| !duration.is_zero()).ok_or("give a time above 0")
}

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Text,
    Json,
}

impl Output {
    /// The style of text on standard output.
    pub fn style(&self) -> Style {
        self.style_for(&io::stdout())
    }

    fn style_for(&self, stream: &impl IsTerminal) -> Style {
        let mut style = Style::default();
        style.verbose = self.verbose;
        style.colour = match self.colour {
            clap::ColorChoice::Auto => stream.is_terminal() && std::env::var_os("NO_COLOR").is_none(),
            choice => choice == clap::ColorChoice::Always,
        };
        style
    }

    /// Writes an error to standard error.
    pub fn complain(&self, message: &str) {
        let message = message.lines().map(printable).collect::<Vec<_>>().join("\n");
        note(&format!("{}: {message}", self.style_for(&io::stderr()).paint(Tone::Error, "error")));
    }
}

/// Writes to standard output. Returns false once nobody is reading, as after `| head`.
pub fn print(text: &str) -> io::Result<bool> {
    let mut stdout = io::stdout().lock();
    match stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(false),
        result => result.map(|()| true),
    }
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn note(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}
