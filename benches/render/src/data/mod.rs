//! Made-up data for the pages, the same on every run.

mod board;

use std::fmt;

use fastrand::Rng;

pub use board::{Board, Priority, Task};

/// How many data sets a page rotates through, so that the branch predictor cannot learn one.
pub const SETS: usize = 32;

/// The share of a comment's bytes that need escaping.
const ESCAPED_SHARE: f64 = 0.03;

const WORDS: &[&str] = &[
    "a",
    "of",
    "the",
    "and",
    "oak",
    "lamp",
    "blue",
    "wool",
    "chair",
    "light",
    "small",
    "garden",
    "travel",
    "kettle",
    "ceramic",
    "folding",
    "notebook",
    "portable",
    "adjustable",
    "waterproof",
];

const CUSTOMERS: &[&str] = &[
    "Café Exemple",
    "Muster & Söhne",
    "株式会社サンプル",
    "ООО «Пример»",
    "Sample's Corner",
    "Ejemplo Añejo",
    "Δείγμα ΑΕ",
    "Example Trading Company of the North",
];

/// The name, label and input type of each field of the form.
const FIELDS: [(&str, &str, &str); 20] = [
    ("company", "Company", "text"),
    ("first_name", "First name", "text"),
    ("last_name", "Last name", "text"),
    ("role", "Role", "text"),
    ("email", "Email address", "email"),
    ("billing_email", "Email address for invoices", "email"),
    ("phone", "Phone", "tel"),
    ("mobile", "Mobile phone", "tel"),
    ("website", "Website", "url"),
    ("street", "Street & number", "text"),
    ("building", "Building or floor", "text"),
    ("postcode", "Postcode", "text"),
    ("city", "City", "text"),
    ("region", "Region", "text"),
    ("country", "Country", "text"),
    ("tax_id", "Tax number", "text"),
    ("credit_limit", "Credit limit", "number"),
    ("payment_days", "Days to pay", "number"),
    ("reference", "Customer's reference", "text"),
    ("note", "Note", "text"),
];

/// The input of every page.
pub struct Data {
    pub table: Vec<Vec<u32>>,
    pub league: League,
    pub comments: Vec<Vec<Comment>>,
    pub shops: Vec<Shop>,
    pub dashboards: Vec<Dashboard>,
    pub lists: Vec<List>,
    pub forms: Vec<Form>,
    pub boards: Vec<Board>,
}

pub struct League {
    pub year: u16,
    pub teams: Vec<Team>,
}

pub struct Team {
    pub name: String,
    pub score: u8,
}

pub struct Comment {
    pub id: u32,
    pub author: String,
    /// Goes into an attribute.
    pub subject: String,
    pub text: String,
}

pub struct Shop {
    pub title: String,
    pub products: Vec<Product>,
}

pub struct Product {
    pub id: u32,
    pub name: String,
    pub url: String,
    pub summary: String,
    pub price: u32,
    pub stock: u32,
}

pub struct Dashboard {
    pub title: String,
    pub viewer: Viewer,
    pub links: Vec<Link>,
    pub stats: Vec<Stat>,
    pub orders: Vec<Order>,
}

#[derive(Clone, Copy)]
pub struct Viewer {
    pub currency: &'static str,
    pub can_refund: bool,
}

pub struct Link {
    pub label: &'static str,
    pub url: String,
    pub is_current: bool,
}

pub struct Stat {
    pub label: &'static str,
    pub amount: f64,
    pub change: f32,
}

pub struct Order {
    pub id: u32,
    pub url: String,
    pub customer: &'static str,
    pub note: Option<String>,
    pub total: f64,
    pub is_paid: bool,
    pub is_late: bool,
}

pub struct List {
    pub page: u32,
    pub viewer: Viewer,
    pub invoices: Vec<Invoice>,
}

pub struct Invoice {
    pub id: u32,
    pub customer: &'static str,
    pub tier: u8,
    pub status: Status,
    pub total: f64,
}

#[derive(Clone, Copy)]
pub enum Status {
    Draft,
    Sent,
    Paid,
    Overdue,
}

impl Status {
    /// The colour of the status's badge.
    pub fn tone(self) -> &'static str {
        match self {
            Self::Draft => "neutral",
            Self::Sent => "info",
            Self::Paid => "success",
            Self::Overdue => "danger",
        }
    }
}

impl fmt::Display for Status {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(match self {
            Self::Draft => "Draft",
            Self::Sent => "Awaiting payment",
            Self::Paid => "Paid",
            Self::Overdue => "Overdue",
        })
    }
}

pub struct Form {
    pub id: u32,
    pub customer: &'static str,
    pub fields: Vec<Field>,
}

pub struct Field {
    pub name: &'static str,
    pub label: &'static str,
    /// The input's `type`.
    pub kind: &'static str,
    pub value: String,
    pub is_required: bool,
    pub hint: Option<&'static str>,
    pub error: Option<&'static str>,
}

impl Default for Data {
    fn default() -> Self {
        let rng = &mut Rng::with_seed(1);
        let teams = [("Northern", 43), ("Harbour City", 27), ("Riverside", 22), ("Old Town", 12)];
        Self {
            table: (0..100).map(|row| (0..100).map(|column| row * 100 + column).collect()).collect(),
            league: League { year: 2015, teams: teams.map(|(name, score)| Team { name: name.into(), score }).into() },
            comments: several(SETS, rng, |rng| several(200, rng, comment)),
            shops: several(SETS, rng, |rng| Shop { title: words(rng, 20), products: several(100, rng, product) }),
            dashboards: several(SETS, rng, dashboard),
            lists: several(SETS, rng, list),
            forms: several(SETS, rng, form),
            boards: several(SETS, rng, board::board),
        }
    }
}

fn several<T>(count: usize, rng: &mut Rng, make: impl Fn(&mut Rng) -> T) -> Vec<T> {
    (0..count).map(|_| make(rng)).collect()
}

fn pick<T: Copy>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())]
}

/// Words that make up about `bytes` bytes, give or take a third.
fn words(rng: &mut Rng, bytes: usize) -> String {
    let least = rng.usize(bytes * 2 / 3..=bytes * 4 / 3);
    let mut text = pick(rng, WORDS).to_owned();
    while text.len() + 3 < least {
        text = text + " " + pick(rng, WORDS);
    }
    text
}

fn words_to_escape(rng: &mut Rng, bytes: usize) -> String {
    let text = words(rng, bytes);
    let mut spoil = |letter| {
        if rng.f64() < ESCAPED_SHARE { pick(rng, &['&', '<', '>', '"', '\'']) } else { letter }
    };
    text.chars().map(&mut spoil).collect()
}

/// An amount that is not whole, since the engines disagree on whether to print `1` or `1.0`.
fn amount(rng: &mut Rng, most: u32) -> f64 {
    f64::from(rng.u32(..most) * 100 + rng.u32(1..100)) / 100.0
}

fn comment(rng: &mut Rng) -> Comment {
    Comment {
        id: rng.u32(..1_000_000),
        author: format!("user{}", rng.u32(..10_000)),
        subject: words_to_escape(rng, 40),
        text: words_to_escape(rng, 260),
    }
}

fn product(rng: &mut Rng) -> Product {
    let id = rng.u32(..100_000);
    Product {
        id,
        name: words(rng, 18),
        url: format!("/products/{id}"),
        summary: words(rng, 60) + pick(rng, &[".", ".", ".", " & more."]),
        price: rng.u32(1..2000),
        stock: rng.u32(..30).saturating_sub(5),
    }
}

fn dashboard(rng: &mut Rng) -> Dashboard {
    let sections = ["Übersicht", "Aufträge", "Kunden", "Lager & Versand", "Berichte", "Einstellungen"];
    let current = pick(rng, &sections);
    let link = |(index, label)| Link {
        label,
        url: format!("/admin/{index}?lang=de&period=month"),
        is_current: label == current,
    };
    let stat =
        |label| Stat { label, amount: amount(rng, 100_000), change: amount(rng, 20) as f32 * pick(rng, &[1.0, -1.0]) };
    Dashboard {
        title: format!("{current} – Beispiel GmbH"),
        links: sections.into_iter().enumerate().map(link).collect(),
        stats: ["Umsatz", "Erlöse", "Gebühren", "Rückzahlungen"].map(stat).into(),
        viewer: viewer(rng),
        orders: several(50, rng, order),
    }
}

fn viewer(rng: &mut Rng) -> Viewer {
    Viewer { currency: pick(rng, &["€", "CHF", "¥"]), can_refund: rng.u8(..4) > 0 }
}

fn order(rng: &mut Rng) -> Order {
    let id = rng.u32(10_000..100_000);
    Order {
        id,
        url: format!("https://shop.example/orders/{id}?from=dashboard&tab=items"),
        customer: pick(rng, CUSTOMERS),
        note: (rng.u8(..3) == 0).then(|| words_to_escape(rng, 40)),
        total: amount(rng, 3000),
        is_paid: rng.bool(),
        is_late: rng.u8(..5) == 0,
    }
}

fn list(rng: &mut Rng) -> List {
    List { page: rng.u32(1..40), viewer: viewer(rng), invoices: several(50, rng, invoice) }
}

fn invoice(rng: &mut Rng) -> Invoice {
    Invoice {
        id: rng.u32(10_000..100_000),
        customer: pick(rng, CUSTOMERS),
        tier: rng.u8(1..4),
        status: pick(rng, &[Status::Draft, Status::Sent, Status::Paid, Status::Overdue]),
        // With tax, a total has more decimals than the page shows.
        total: amount(rng, 3000) * 1.19,
    }
}

fn form(rng: &mut Rng) -> Form {
    let hints = ["Shown on every invoice.", "Only your team can see this.", "Leave it empty if you don't know."];
    let errors = ["This is too long.", "Another customer has this value.", "Use letters & digits only."];
    let fields = FIELDS.map(|(name, label, kind)| Field {
        name,
        label,
        kind,
        value: words_to_escape(rng, 16),
        is_required: rng.bool(),
        hint: rng.bool().then(|| pick(rng, &hints)),
        error: (rng.u8(..5) == 0).then(|| pick(rng, &errors)),
    });
    Form { id: rng.u32(..100_000), customer: pick(rng, CUSTOMERS), fields: fields.into() }
}
