//! Which telegrams and messages `etcs decode` shows.

use etcs_language::fields::Field;
use etcs_language::notation::nearest_variable;
use etcs_language::schema::Variable;

use super::recognise::Decoded;
use super::summary::abbreviation;

/// Each option that is given must hold, for any one of its values.
#[derive(Debug, clap::Args)]
#[command(next_help_heading = "Show only")]
pub(super) struct Filter {
    /// Radio messages with one of these numbers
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

    /// Whether `--variable` matches this field.
    pub fn asks_for(&self, field: &Field) -> bool {
        self.variable.iter().any(|wanted| wanted.matches(field))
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
        match (Variable::find(&name), nearest_variable(&name)) {
            (Some(_), _) => Ok(Self { name, value: value.map(squeezed) }),
            (None, Some(near)) => Err(format!("there is no such variable; did you mean `{near}`?")),
            (None, None) => Err("there is no such variable".to_owned()),
        }
    }

    /// A bare number is the raw value, as in the notation.
    fn matches(&self, field: &Field) -> bool {
        field.variable.is_named(&self.name)
            && self.value.as_ref().is_none_or(|value| match value.parse::<u64>() {
                Ok(raw) if raw == field.raw => true,
                _ if abbreviation(field).is_some_and(|it| it.eq_ignore_ascii_case(value)) => true,
                _ => *value == squeezed(&field.meaning().to_string()),
            })
    }
}

fn squeezed(text: &str) -> String {
    text.split_whitespace().collect::<String>().to_lowercase()
}
