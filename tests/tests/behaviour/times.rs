//! Times and durations of every type, which are Go's. The expected texts are Go's answers.

use std::collections::{BTreeMap, HashMap};
use std::time::{Duration, SystemTime, UNIX_EPOCH};

use chrono::{DateTime, FixedOffset, NaiveDate, TimeDelta, Utc};
use precast::time::{Location, Time};
use precast::{Any, Data, Escape, Func, Value, data};
use precast_sprig::sprig;
use precast_tests::{assert_fails, assert_renders, both};

const SECONDS: i64 = 1_700_000_000;

fn system() -> SystemTime {
    UNIX_EPOCH + Duration::from_secs(SECONDS.unsigned_abs())
}

fn chrono() -> DateTime<Utc> {
    system().into()
}

macro_rules! each {
    ($name:ident in [$($value:expr),* $(,)?] $body:block) => {$({
        let $name = $value;
        $body
    })*};
}

#[test]
fn every_time_is_a_go_time() {
    let (jiff, time) =
        (jiff::Timestamp::from_second(SECONDS).unwrap(), time::OffsetDateTime::from_unix_timestamp(SECONDS).unwrap());
    let zoned = jiff.to_zoned(jiff::tz::TimeZone::UTC);
    let all: [&dyn Data; 10] = [
        &system(),
        &Time::from_unix(SECONDS),
        &chrono(),
        &chrono().naive_utc(),
        &jiff,
        &zoned,
        &zoned.datetime(),
        &time,
        &time.to_utc(),
        &time::PrimitiveDateTime::new(time.date(), time.time()),
    ];
    for time in all {
        assert_renders!(
            r#"{{.}}|{{.Format "Mon Jan _2 3:04PM"}}|{{.Month}} {{.IsDST}} {{.Location}}|{{printf "%T" .}}"#,
            &time,
            "2023-11-14 22:13:20 +0000 UTC|Tue Nov 14 10:13PM|November false UTC|time.Time"
        );
        assert_renders!(
            r#"{{dateInZone "2006-01-02 15h" . "Asia/Tokyo"}} {{toJson .}} {{unixEpoch .}} {{(dateModify "2h" .).Day}}"#,
            &time,
            r#"2023-11-15 07h "2023-11-14T22:13:20Z" 1700000000 15"#,
            funcs = sprig => .funcs(sprig::FUNCS)
        );
    }
}

#[test]
fn a_date_is_its_midnight_and_a_time_of_day_is_in_the_year_0() {
    let all = data! {
        chrono = chrono().date_naive(),
        jiff = jiff::civil::date(2023, 11, 14),
        time = time::Date::from_ordinal_date(2023, 318).unwrap(),
        clock = chrono().time(),
        day = chrono::Weekday::Sun,
    };
    assert_renders!(
        "{{.Chrono}} {{eq .Chrono .Jiff}} {{.Time.Equal .Jiff}} {{.Clock}} {{.Day}} {{eq .Day 0}}",
        &all,
        "2023-11-14 00:00:00 +0000 UTC true true 0000-01-01 22:13:20 +0000 UTC Sunday true"
    );
}

#[test]
fn a_time_keeps_its_zone() {
    let all = data! {
        paris = "2024-07-01T12:00:00+02:00[Europe/Paris]".parse::<jiff::Zoned>().unwrap(),
        offset = chrono().with_timezone(&FixedOffset::east_opt(19_800).unwrap()),
        tokyo = Location::named("Asia/Tokyo").unwrap(),
    };
    assert_renders!(
        "{{.Paris}} {{.Paris.IsDST}} {{.Paris.Location}}",
        &all,
        "2024-07-01 12:00:00 +0200 CEST true Europe/Paris"
    );
    assert_renders!(
        "{{.Paris.AddDate 0 6 0}}|{{.Paris.In .Tokyo}}",
        &all,
        "2025-01-01 12:00:00 +0100 CET|2024-07-01 19:00:00 +0900 JST"
    );
    assert_renders!(
        "{{.Offset}}|{{.Offset.In .Paris.Location}}",
        &all,
        "2023-11-15 03:43:20 +0530 +0530|2023-11-14 23:13:20 +0100 CET"
    );
    assert_renders!("{{eq .Paris .Paris.UTC}} {{.Paris.Equal .Paris.UTC}}", &all, "false true");
    assert_fails!(
        "{{lt .Paris .Offset}}",
        &all,
        "source:1:3: at `lt .Paris .Offset`: cannot order `time.Time` and `time.Time` (times have the methods `Before`, `After` and `Equal`)"
    );
}

#[test]
fn sprigs_own_times_are_the_same() {
    assert_renders!(
        r#"{{$a := toDate "2006-01-02T15:04:05Z07:00" "2024-03-09T22:10:05+02:00"}}{{$b := $a.UTC}}
    {{- ($a.In $b.Location).Format "15:04 -0700"}} {{$a.IsDST}} {{$b.GoString}}<script>f({{$a}})</script>"#,
        &(),
        r#"20:10 &#43;0000 false time.Date(2024, time.March, 9, 20, 10, 5, 0, time.UTC)<script>f("2024-03-09T22:10:05+02:00")</script>"#,
        funcs = sprig, escape = html => .funcs(sprig::FUNCS).escape(Escape::Html)
    );
}

#[test]
fn a_time_is_rfc_3339_in_a_script() {
    let all = data! { at = chrono(), maybe = Some(chrono()), list = [system()], wait = Duration::from_secs(2) };
    assert_renders!(
        "<script>f({{.At}}, {{.Maybe}}, {{.List}}, {{.Wait}})</script>{{.At}}",
        &all,
        r#"<script>f("2023-11-14T22:13:20Z", "2023-11-14T22:13:20Z", ["2023-11-14T22:13:20Z"], "2s")</script>2023-11-14 22:13:20 &#43;0000 UTC"#,
        escape = html => .escape(Escape::Html)
    );
    assert_eq!(serde_json::to_string(&Value::new(chrono())).unwrap(), r#""2023-11-14T22:13:20Z""#);
}

#[test]
fn every_duration_is_a_go_duration() {
    each!(duration in [Duration::from_secs(5400), TimeDelta::minutes(90)] {
        let all = data! { one = duration, maybe = Some(duration), list = [duration] };
        assert_renders!(
            r#"{{.One}} {{.Maybe}} {{.List}} {{.One.Hours}} {{.Maybe.Minutes}} {{gt .One 0}} {{printf "%d %s %[2]T" .One .One}}"#,
            &all,
            "1h30m0s 1h30m0s [1h30m0s] 1.5 90 true 5400000000000 1h30m0s time.Duration"
        );
    });
    let others = (
        jiff::SignedDuration::from_millis(-1500),
        jiff::Span::new().days(1),
        time::Duration::microseconds(7),
        Duration::MAX,
    );
    assert_renders!("{{.}}", &others, "[-1.5s 24h0m0s 7µs 2562047h47m16.854775807s]");
}

#[test]
fn times_are_keys_and_keep_their_methods_in_copies() {
    let days = [20, 3].map(|day| (NaiveDate::from_ymd_opt(2024, 1, day).unwrap(), day));
    let all = data! { hashed = HashMap::from(days), sorted = BTreeMap::from(days), day = days[0].0, wait = Duration::from_secs(60) };
    assert_renders!("{{range $day, $_ := .Hashed}}{{$day.Day}} {{end}}{{index .Sorted .Day}}", &all, "3 20 20");
    let copy = Any::new(&all).to_value().unwrap();
    assert_renders!("{{.Day.Year}} {{.Wait}} {{.Wait.Minutes}} {{index .Hashed .Day}}", &copy, "2024 1m0s 1 20");
}

#[precast::funcs]
mod helpers {
    use chrono::{DateTime, Datelike, TimeDelta, Utc};

    pub fn year(time: DateTime<Utc>) -> i32 {
        time.year()
    }

    pub fn month(time: &DateTime<Utc>) -> u32 {
        time.month()
    }

    pub fn seconds(wait: std::time::Duration, more: Option<TimeDelta>) -> u64 {
        wait.as_secs() + more.unwrap_or_default().num_seconds().unsigned_abs()
    }
}

#[test]
fn a_function_takes_a_time_or_a_duration_as_its_own_type() {
    let all = data! {
        own = Some(chrono()),
        other = system(),
        wait = Duration::from_secs(2),
        back = TimeDelta::seconds(-1),
        day = Func::new(|time: jiff::civil::Date| time.day()),
    };
    assert_renders!(
        "{{year .Own}} {{year .Other}} {{month .Own}} {{seconds .Wait .Wait}} {{seconds 3000000000 nil}} {{call .Day .Own}}",
        &all,
        "2023 2023 11 4 3 14",
        funcs = helpers => .funcs(helpers::FUNCS)
    );
    assert_fails!(
        "{{seconds .Back nil}}", &all,
        "source:1:3: at `seconds .Back nil`: argument 1: `-1s` does not suit a parameter of type `core::time::Duration`",
        funcs = helpers => .funcs(helpers::FUNCS)
    );
}

#[test]
fn a_displayed_value_is_no_time() {
    #[derive(Data)]
    struct Post {
        #[data(display)]
        created: DateTime<Utc>,
    }
    let error =
        both!(r#"{{date "2006" .Created}}"#, &Post { created: chrono() }, funcs = sprig => .funcs(sprig::FUNCS));
    assert!(error.unwrap_err().message().starts_with("expected a time, found `fmt.Stringer`"));
}
