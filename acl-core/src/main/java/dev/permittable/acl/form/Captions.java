package dev.permittable.acl.form;

import dev.permittable.acl.Subject;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * What the application knows beyond the entries. All of it is plain text, which the form escapes.
 * It is called on the form's thread.
 */
public interface Captions {
  /**
   * What comes of a cell once roles, rules and parents have had their say. Immutable.
   *
   * @param allowed whether the subject may follow the route
   * @param inherited whether an ancestor decided
   * @param text a few words to show under the cell
   * @param link where the words lead, or null; never take it from a user
   */
  record Effect(boolean allowed, boolean inherited, String text, @Nullable String link) {}

  /** A name to show beside the subject's {@code type:id}. */
  default Optional<String> nameOf(Subject subject) {
    return Optional.empty();
  }

  /**
   * The one subject with this name, for text that is not {@code type:id}. Answer empty when several
   * share the name.
   */
  default Optional<Subject> named(String name) {
    return Optional.empty();
  }

  /** A sentence to replace the one that says how to write a subject. */
  default Optional<String> hint() {
    return Optional.empty();
  }

  /** The effect to show under a cell. */
  default Optional<Effect> effectOf(Cell cell) {
    return Optional.empty();
  }
}
