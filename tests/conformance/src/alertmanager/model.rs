//! A webhook's payload, with the methods that templates call on it.

use std::collections::BTreeMap;
use std::fmt;

use precast::Data;
use serde::Deserialize;

#[derive(Data, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Notification {
    pub receiver: String,
    pub status: String,
    pub alerts: Alerts,
    #[serde(rename = "notification_reason")]
    pub notification_reason: String,
    pub group_labels: Kv,
    pub common_labels: Kv,
    pub common_annotations: Kv,
    pub route_labels: Kv,
    #[serde(rename = "externalURL")]
    pub external_url: String,
}

#[derive(Data, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Alert {
    pub status: String,
    pub labels: Kv,
    pub annotations: Kv,
    /// In RFC 3339, as is `ends_at`.
    pub starts_at: String,
    pub ends_at: String,
    #[serde(rename = "generatorURL")]
    pub generator_url: String,
    pub fingerprint: String,
}

#[derive(Data, Deserialize)]
pub struct Alerts(Vec<Alert>);

#[precast::methods]
impl Alerts {
    pub fn firing(&self) -> Vec<&Alert> {
        self.0.iter().filter(|alert| alert.status == "firing").collect()
    }

    pub fn resolved(&self) -> Vec<&Alert> {
        self.0.iter().filter(|alert| alert.status == "resolved").collect()
    }
}

/// Labels or annotations.
#[derive(Data, Deserialize)]
#[data(display)]
pub struct Kv(BTreeMap<String, String>);

#[precast::methods]
impl Kv {
    /// `alertname` first, then the rest by name.
    pub fn sorted_pairs(&self) -> Pairs<'_> {
        let mut pairs: Vec<_> = self.0.iter().map(|(name, value)| Pair { name, value }).collect();
        pairs.sort_by_key(|pair| pair.name != "alertname");
        Pairs(pairs)
    }

    pub fn names(&self) -> Strings<'_> {
        self.sorted_pairs().names()
    }

    pub fn values(&self) -> Strings<'_> {
        self.sorted_pairs().values()
    }

    pub fn remove(&self, names: Vec<String>) -> Kv {
        let mut rest = self.0.clone();
        rest.retain(|name, _| !names.contains(name));
        Kv(rest)
    }

    pub fn string(&self) -> String {
        self.to_string()
    }
}

impl fmt::Display for Kv {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.sorted_pairs().fmt(f)
    }
}

#[derive(Data)]
pub struct Pair<'a> {
    pub name: &'a str,
    pub value: &'a str,
}

#[derive(Data)]
#[data(display)]
pub struct Pairs<'a>(Vec<Pair<'a>>);

#[precast::methods]
impl<'a> Pairs<'a> {
    pub fn names(&self) -> Strings<'a> {
        Strings(self.0.iter().map(|pair| pair.name).collect())
    }

    pub fn values(&self) -> Strings<'a> {
        Strings(self.0.iter().map(|pair| pair.value).collect())
    }

    pub fn string(&self) -> String {
        self.to_string()
    }
}

impl fmt::Display for Pairs<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (index, Pair { name, value }) in self.0.iter().enumerate() {
            write!(f, "{}{name}={value}", if index > 0 { ", " } else { "" })?;
        }
        Ok(())
    }
}

#[derive(Data)]
pub struct Strings<'a>(Vec<&'a str>);

#[precast::methods]
impl Strings<'_> {
    pub fn join(&self, separator: &str) -> String {
        self.0.join(separator)
    }
}
