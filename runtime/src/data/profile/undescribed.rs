//! Stands in for `describe.rs` without the feature `schema`, so that the traits here have the same bounds either way.

pub trait Describe {}
pub trait DescribeParameter {}
pub trait DescribeParameters {}
pub trait DescribePositions {}

impl<T> Describe for T {}
impl<T> DescribeParameter for T {}
impl<T> DescribeParameters for T {}
impl<T> DescribePositions for T {}
