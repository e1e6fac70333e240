"""From results to a document: order, summary and basis."""
