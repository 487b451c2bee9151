//! The vehicles, and the names by which OpenStreetMap's tags speak of them.

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Vehicle {
    #[default]
    Car,
    Truck,
    /// A truck with dangerous goods.
    Hazmat,
    Bicycle,
    Foot,
}

impl Vehicle {
    pub const BY_NAME: [(&str, Self); 5] = [
        ("car", Self::Car),
        ("truck", Self::Truck),
        ("hazmat", Self::Hazmat),
        ("bicycle", Self::Bicycle),
        ("foot", Self::Foot),
    ];

    /// As a sentence has it.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Car => "a car",
            Self::Truck => "a truck",
            Self::Hazmat => "a truck with dangerous goods",
            Self::Bicycle => "a bicycle",
            Self::Foot => "a person on foot",
        }
    }

    /// The modes of transport that it belongs to, the narrowest first.
    pub(super) fn modes(self) -> &'static [&'static str] {
        match self {
            Self::Car => &["motorcar", "motor_vehicle", "vehicle"],
            Self::Truck => &["hgv", "motor_vehicle", "vehicle"],
            Self::Hazmat => &["hazmat", "hgv", "motor_vehicle", "vehicle"],
            Self::Bicycle => &["bicycle", "vehicle"],
            Self::Foot => &["foot"],
        }
    }

    pub(super) fn is_truck(self) -> bool {
        matches!(self, Self::Truck | Self::Hazmat)
    }

    pub(super) fn has_motor(self) -> bool {
        !matches!(self, Self::Bicycle | Self::Foot)
    }

    /// In km/h.
    pub(super) fn top_speed(self) -> f32 {
        match self {
            Self::Car => 130.0,
            Self::Truck | Self::Hazmat => 80.0,
            Self::Bicycle => 15.0,
            Self::Foot => 5.0,
        }
    }
}
