//! A question that is put to a worker again whenever it changes.

use crate::base::Result;

pub(crate) struct LiveQuery<Order, Found> {
    asked: Option<Order>,
    answer: Option<Result<Found>>,
}

impl<Order, Found> Default for LiveQuery<Order, Found> {
    fn default() -> Self {
        Self { asked: None, answer: None }
    }
}

impl<Order: Clone + PartialEq, Found> LiveQuery<Order, Found> {
    /// Returns the order if a worker must be given it.
    pub(super) fn ask(&mut self, order: Option<Order>) -> Option<Order> {
        if order == self.asked {
            return None;
        }
        self.answer = None;
        self.asked = order;
        self.asked.clone()
    }

    /// An answer to an older question is dropped.
    pub(crate) fn take(&mut self, order: &Order, answer: Result<Found>) {
        if self.is_for(order) {
            self.answer = Some(answer);
        }
    }

    pub(super) fn is_for(&self, order: &Order) -> bool {
        self.asked.as_ref() == Some(order)
    }

    pub(crate) fn answer(&self) -> Option<&Result<Found>> {
        self.answer.as_ref()
    }

    pub(crate) fn is_awaited(&self) -> bool {
        self.asked.is_some() && self.answer.is_none()
    }
}
