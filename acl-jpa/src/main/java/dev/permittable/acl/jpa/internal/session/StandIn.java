package dev.permittable.acl.jpa.internal.session;

/**
 * What is known of an instance that shows a row as a flush is about to store it.
 *
 * @param original the application's instance, which has the row's draft
 * @param hasEntries whether the row's entries are in the table
 */
public record StandIn(Object original, boolean hasEntries) {}
