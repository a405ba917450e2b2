//! The values of a form or a query, and what is wrong with them.

#[derive(Clone, Default)]
pub struct Fields {
    values: Vec<(String, String)>,
    pub errors: Vec<(&'static str, &'static str)>,
}

impl Fields {
    pub fn parse(encoded: &[u8]) -> Self {
        Self::new(form_urlencoded::parse(encoded))
    }

    pub fn new<T: Into<String>>(values: impl IntoIterator<Item = (T, T)>) -> Self {
        let values = values
            .into_iter()
            .map(|(name, value)| (name.into(), value.into()));
        Self {
            values: values.collect(),
            errors: Vec::new(),
        }
    }

    /// The first value of a field, trimmed. It is empty if there is none.
    pub fn get(&self, name: &str) -> &str {
        self.all(name).next().unwrap_or_default().trim()
    }

    pub fn all(&self, name: &str) -> impl Iterator<Item = &str> {
        let values = self.values.iter().filter(move |(field, _)| field == name);
        values.map(|(_, value)| value.as_str())
    }

    pub fn error(&self, name: &str) -> Option<&'static str> {
        let error = self.errors.iter().find(|(field, _)| *field == name);
        error.map(|(_, message)| *message)
    }
}
