//! Which telegrams and messages `etcs decode` shows.

use etcs_language::fields::Field;
use etcs_language::juridical;
use etcs_language::notation::nearest_variable;
use etcs_language::schema::{Context, Variable};

use super::recognise::Decoded;
use super::summary::mode_abbreviation;

/// Each option that is given must hold, for any one of its values.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Show only")]
pub(super) struct Filter {
    /// Radio or juridical messages with one of these numbers
    #[arg(long, value_name = "NID,…", value_delimiter = ',')]
    message: Vec<u8>,
    /// What has one of these packets
    #[arg(long, value_name = "NID,…", value_delimiter = ',')]
    packet: Vec<u8>,
    /// What has one of these variables, with that raw or printed value if one is given
    #[arg(long, value_name = "NAME[=VALUE],…", value_delimiter = ',', value_parser = Wanted::parse)]
    variable: Vec<Wanted>,
}

impl Filter {
    pub fn admits(&self, decoded: &Decoded<'_>) -> bool {
        let has = |name, numbers: &[u8]| {
            let is_wanted =
                |field: Field| field.name() == name && numbers.contains(&(field.raw as u8));
            numbers.is_empty() || decoded.fields().any(is_wanted)
        };
        has("NID_MESSAGE", &self.message)
            && has("NID_PACKET", &self.packet)
            && (self.variable.is_empty() || decoded.fields().any(|field| self.asks_for(&field)))
    }

    pub fn admits_juridical(&self, message: &juridical::Message<'_>) -> bool {
        (self.message.is_empty() || self.message.contains(&message.nid_message()))
            && (self.variable.is_empty() || message.fields().any(|field| self.asks_for(&field)))
    }

    pub fn has_packets(&self) -> bool {
        !self.packet.is_empty()
    }

    /// Whether `--variable` matches this field.
    pub fn asks_for(&self, field: &impl Candidate) -> bool {
        self.variable.iter().any(|wanted| wanted.matches(field))
    }
}

/// A field of Subset-026 or of Subset-027.
pub(super) trait Candidate {
    fn parts(&self) -> (&'static Variable, u128, Context);
    fn printed(&self) -> String;
}

impl Candidate for Field {
    fn parts(&self) -> (&'static Variable, u128, Context) {
        (self.variable, self.raw.into(), self.context)
    }

    fn printed(&self) -> String {
        self.meaning().to_string()
    }
}

impl Candidate for juridical::Field {
    fn parts(&self) -> (&'static Variable, u128, Context) {
        (self.variable, self.raw, self.context)
    }

    fn printed(&self) -> String {
        self.meaning().to_string()
    }
}

#[derive(Clone, Debug)]
struct Wanted {
    name: String,
    value: Option<String>,
}

impl Wanted {
    fn parse(text: &str) -> Result<Self, String> {
        let (name, value) =
            text.split_once('=').map_or((text, None), |(name, it)| (name, Some(it)));
        let name = name.trim().to_uppercase();
        let known = Variable::find(&name).or_else(|| juridical::variables::find(&name));
        match (known, nearest_variable(&name)) {
            (Some(_), _) => Ok(Self { name, value: value.map(squeezed) }),
            (None, Some(near)) => Err(format!("there is no such variable; did you mean `{near}`?")),
            (None, None) => Err("there is no such variable".to_owned()),
        }
    }

    /// A bare number is the raw value, as in the notation.
    fn matches(&self, field: &impl Candidate) -> bool {
        let (variable, actual, context) = field.parts();
        let mode = || mode_abbreviation(variable.name, actual, context);
        variable.is_named(&self.name)
            && self.value.as_ref().is_none_or(|value| match value.parse::<u128>() {
                Ok(raw) if raw == actual => true,
                _ if mode().is_some_and(|it| it.eq_ignore_ascii_case(value)) => true,
                _ => *value == squeezed(&field.printed()),
            })
    }
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<String>().to_lowercase()
}
