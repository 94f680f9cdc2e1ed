//! Which addresses may be called: a pure function of the address and the operator's list.

use std::net::{IpAddr, Ipv4Addr, Ipv6Addr};
use std::str::FromStr;

use ipnet::{IpNet, Ipv4Net, Ipv6Net};

const fn v4(a: u8, b: u8, c: u8, prefix: u8) -> Ipv4Net {
    Ipv4Net::new_assert(Ipv4Addr::new(a, b, c, 0), prefix)
}

const fn v6(a: u16, b: u16, prefix: u8) -> Ipv6Net {
    Ipv6Net::new_assert(Ipv6Addr::new(a, b, 0, 0, 0, 0, 0, 0), prefix)
}

const LOOPBACK_V4: Ipv4Net = v4(127, 0, 0, 8);

const SPECIAL_V4: [Ipv4Net; 14] = [
    v4(0, 0, 0, 8),       // this network
    v4(10, 0, 0, 8),      // private
    v4(100, 64, 0, 10),   // carrier-grade NAT
    LOOPBACK_V4,          // loopback
    v4(169, 254, 0, 16),  // link-local
    v4(172, 16, 0, 12),   // private
    v4(192, 0, 0, 24),    // protocol assignments
    v4(192, 0, 2, 24),    // documentation
    v4(192, 88, 99, 24),  // 6to4 relays
    v4(192, 168, 0, 16),  // private
    v4(198, 18, 0, 15),   // benchmarking
    v4(198, 51, 100, 24), // documentation
    v4(203, 0, 113, 24),  // documentation
    v4(224, 0, 0, 3),     // multicast, reserved and broadcast
];

/// Loopback, mapped, unique-local, link-local and multicast addresses all lie outside this range.
const GLOBAL_UNICAST: Ipv6Net = v6(0x2000, 0, 3);

const SPECIAL_V6: [Ipv6Net; 4] = [
    v6(0x2001, 0, 23),     // protocol assignments, Teredo among them
    v6(0x2001, 0xdb8, 32), // documentation
    v6(0x2002, 0, 16),     // 6to4, which wraps any IPv4 address
    v6(0x3fff, 0, 20),     // documentation
];

/// How a machine with only IPv6 reaches IPv4: the last 32 bits are the real target.
const NAT64: Ipv6Net = v6(0x64, 0xff9b, 96);

/// Public addresses may always be called, and others only when they are in a listed range.
///
/// Parses from the value of `--allow-outbound`: ranges or single addresses, with commas between them.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct AddressRules {
    allowed: Vec<IpNet>,
}

/// An entry of the list that is neither a CIDR range nor an address.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("\"{0}\" is not a CIDR range such as 10.0.0.0/8, nor an IP address")]
pub struct InvalidRange(String);

impl AddressRules {
    /// Rules that permit every address, for commands that run with their user's own reach.
    pub fn unrestricted() -> Self {
        Self { allowed: vec![v4(0, 0, 0, 0).into(), v6(0, 0, 0).into()] }
    }

    /// These rules, with this machine's loopback addresses allowed too.
    pub fn with_loopback(mut self) -> Self {
        self.allowed.extend([IpNet::from(LOOPBACK_V4), IpNet::from(IpAddr::from(Ipv6Addr::LOCALHOST))]);
        self
    }

    pub(crate) fn permits(&self, address: IpAddr) -> bool {
        let listed = |address: IpAddr| self.allowed.iter().any(|range| range.contains(&address));
        is_public(address) || listed(address) || listed(address.to_canonical())
    }
}

impl FromStr for AddressRules {
    type Err = InvalidRange;

    fn from_str(list: &str) -> Result<Self, InvalidRange> {
        let parse = |entry: &str| {
            let single = |_| entry.parse::<IpAddr>().map(IpNet::from);
            entry.parse().or_else(single).map_err(|_| InvalidRange(entry.to_owned()))
        };
        let entries = list.split(',').map(str::trim).filter(|entry| !entry.is_empty());
        Ok(Self { allowed: entries.map(parse).collect::<Result<_, _>>()? })
    }
}

fn is_public(address: IpAddr) -> bool {
    match address {
        IpAddr::V4(address) => !SPECIAL_V4.iter().any(|range| range.contains(&address)),
        IpAddr::V6(address) if NAT64.contains(&address) => {
            let [.., a, b, c, d] = address.octets();
            is_public(IpAddr::from([a, b, c, d]))
        }
        IpAddr::V6(address) => {
            GLOBAL_UNICAST.contains(&address) && !SPECIAL_V6.iter().any(|range| range.contains(&address))
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn permitted<'a>(rules: &AddressRules, addresses: &'a str) -> Vec<&'a str> {
        addresses.split_whitespace().filter(|address| rules.permits(address.parse().unwrap())).collect()
    }

    const NOT_PUBLIC: &str = "0.0.0.0 0.9.9.9 10.0.0.0 10.255.255.255 100.64.0.0 100.127.255.255 127.0.0.1 127.255.0.9
        169.254.0.1 169.254.255.254 172.16.0.0 172.31.255.255 192.0.0.8 192.0.2.1 192.88.99.1 192.168.4.4 198.18.0.0
        198.19.255.255 198.51.100.7 203.0.113.7 224.0.0.1 240.0.0.1 255.255.255.255
        :: ::1 ::127.0.0.1 ::ffff:127.0.0.1 ::ffff:10.0.0.1 ::ffff:11.0.0.1 64:ff9b::10.0.0.1 64:ff9b:1::1 100::1
        2001::1 2001:db8::1 2002:7f00:1:: 3fff::1 fc00::1 fd12::1 fe80::1 fec0::1 ff02::1";

    #[test]
    fn public_addresses_need_no_list() {
        let public =
            "1.0.0.1 9.255.255.255 11.0.0.0 100.63.255.255 100.128.0.0 126.255.255.255 128.0.0.0 172.15.255.255
            172.32.0.0 192.167.255.255 192.169.0.0 198.20.0.0 223.255.255.255 2001:200::1 2a00::1 64:ff9b::11.0.0.1";
        assert_eq!(permitted(&AddressRules::default(), public), public.split_whitespace().collect::<Vec<_>>());
    }

    #[test]
    fn special_ranges_are_refused_by_default() {
        assert_eq!(permitted(&AddressRules::default(), NOT_PUBLIC), [""; 0]);
    }

    #[test]
    fn a_list_opens_its_ranges_and_no_others() {
        let rules = " 10.0.0.0/24, 192.168.4.4 ,fd00::/8,".parse().unwrap();
        assert_eq!(permitted(&rules, NOT_PUBLIC), ["10.0.0.0", "192.168.4.4", "::ffff:10.0.0.1", "fd12::1"]);
    }

    #[test]
    fn loopback_covers_both_families() {
        let rules = AddressRules::default().with_loopback();
        assert_eq!(permitted(&rules, NOT_PUBLIC), ["127.0.0.1", "127.255.0.9", "::1", "::ffff:127.0.0.1"]);
    }

    #[test]
    fn unrestricted_rules_permit_everything() {
        assert_eq!(permitted(&AddressRules::unrestricted(), NOT_PUBLIC).len(), NOT_PUBLIC.split_whitespace().count());
    }

    #[test]
    fn a_bad_entry_is_named() {
        assert_eq!("10.0.0.0/8,10.0.0.0/33".parse::<AddressRules>(), Err(InvalidRange("10.0.0.0/33".into())));
    }
}
