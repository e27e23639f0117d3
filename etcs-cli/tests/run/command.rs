//! Runs the `etcs` command.

use std::ffi::OsStr;
use std::process::Command;

use serde_json::Value;

/// How a command has ended.
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub errors: String,
}

pub fn etcs(arguments: &[&dyn AsRef<OsStr>]) -> Ran {
    let output = Command::new(env!("CARGO_BIN_EXE_etcs")).args(arguments).output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Ran {
        status: output.status.code().unwrap(),
        out: text(output.stdout),
        errors: text(output.stderr),
    }
}

/// The JSON lines of a run.
pub struct Actions(pub Vec<Value>);

impl Ran {
    /// The lines of a command that must have ended well.
    pub fn actions(&self) -> Actions {
        assert_eq!(self.status, 0, "{}", self.errors);
        Actions(self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect())
    }
}

impl Actions {
    pub fn all(&self, action: &str) -> Vec<&Value> {
        self.0.iter().filter(|line| line["action"] == action).collect()
    }

    /// The value of the key that is named as the action is, for each such action.
    pub fn values(&self, action: &str) -> Vec<&str> {
        self.all(action).into_iter().map(|line| line[action].as_str().unwrap()).collect()
    }

    pub fn end(&self) -> &Value {
        assert_eq!(self.all("end"), [self.0.last().unwrap()]);
        self.all("end")[0]
    }
}

pub fn position(line: &Value) -> f64 {
    line["position_m"].as_f64().unwrap()
}
