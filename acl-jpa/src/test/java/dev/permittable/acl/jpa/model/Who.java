package dev.permittable.acl.jpa.model;

import java.util.List;

/**
 * An actor in the model.
 *
 * @param subject its name, or null if it is anonymous
 * @param row its entity, or null if it has none
 * @param supplied the roles it brings along
 */
record Who(String subject, Row row, List<String> supplied) {}
