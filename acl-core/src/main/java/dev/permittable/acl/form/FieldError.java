package dev.permittable.acl.form;

import dev.permittable.acl.internal.text.Names;
import java.util.Locale;

/**
 * What is wrong with one posted field. Immutable.
 *
 * @param field the name of the parameter
 * @param problem the kind of mistake
 * @param text the text at fault, as it was posted
 */
public record FieldError(String field, Problem problem, String text) {
  /** The kinds of mistake. Later releases may add constants. */
  public enum Problem {
    /** No mask of the entity declares the route. */
    UNDECLARED_ROUTE,
    /** A row to add has a subject but no route. */
    MISSING_ROUTE,
    /** The subject does not exist, or the name fits several. */
    UNKNOWN_SUBJECT,
    /** A row to add has a route but no subject. */
    MISSING_SUBJECT,
    /** The value is no spelling of allow, deny, unset or reset. */
    UNKNOWN_VALUE,
    /** The value is blank. */
    MISSING_VALUE,
    /** The post gives one entry two different values. */
    CONTRADICTION,
    /** The form, or one of its rows, was rendered for another entity. */
    OTHER_ENTITY,
    /** The field is not one that the form renders, or is damaged or repeated. */
    MALFORMED,
    /** The form's last field is missing, as when a server drops parameters past its limit. */
    INCOMPLETE,
    /** The post is over the size limit. */
    TOO_LARGE,
    /** The end is not a date with a time. */
    UNKNOWN_END,
    /** The end has passed. */
    PAST_END
  }

  /** The cause and the mend in English, French or Japanese. Plain text: escape it for HTML. */
  public String message(Locale locale) {
    return Labels.of(locale)
        .get(
            "error." + problem,
            Names.plain(text),
            Names.plain(field),
            Post.MAX_FIELDS,
            Post.MAX_CHARACTERS,
            Post.MAX_ROWS);
  }
}
