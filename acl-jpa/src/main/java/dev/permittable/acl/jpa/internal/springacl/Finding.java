package dev.permittable.acl.jpa.internal.springacl;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.jpa.ImportFinding;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One finding, with the sentence that explains it. */
record Finding(
    Kind kind,
    @Nullable Long listId,
    @Nullable EntityRef entity,
    @Nullable String route,
    boolean mayAllowMore,
    String sentence)
    implements ImportFinding {
  /** Makes the findings about one list. */
  record About(
      SpringList list,
      @Nullable EntityRef entity,
      @Nullable String route,
      List<ImportFinding> into) {
    About on(String other) {
      return new About(list, entity, other, into);
    }

    void report(Kind kind, boolean mayAllowMore, String what) {
      String where =
          list.object() + " (list " + list.id() + ")" + (route == null ? "" : ", " + route);
      into.add(new Finding(kind, list.id(), entity, route, mayAllowMore, where + ": " + what));
    }
  }

  @Override
  public String toString() {
    return kind + (mayAllowMore ? ", may allow more: " : ": ") + sentence;
  }
}
