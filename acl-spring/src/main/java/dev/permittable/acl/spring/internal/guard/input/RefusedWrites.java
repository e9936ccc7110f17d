package dev.permittable.acl.spring.internal.guard.input;

import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** What a request would write and may not. */
public final class RefusedWrites {
  private static final int MOST = 20;

  private final Set<String> fields = new TreeSet<>();
  private final Set<String> remarks = new TreeSet<>();
  private @Nullable WriteRight right;

  /** A field that the right does not give. */
  public void add(String field, WriteRight right) {
    if (right.route() == null && right.id() != null) {
      addUnchecked(right.type().getName() + '.' + field, right.type().getName());
    } else {
      note(field);
      this.right = right;
    }
  }

  /** A field that would change, or stand in for, an entity which no guard has checked. */
  public void addUnchecked(String field, String entity) {
    note(field);
    remarks.add(
        " No guard has checked that "
            + entity
            + "; add a @RequireRoute for it, or keep it from being bound.");
  }

  /** A field of which it cannot be told what it would write. */
  public void addMalformed(String field) {
    note(field);
    remarks.add(" A name has misplaced dots, brackets or quotes.");
  }

  public boolean isEmpty() {
    return fields.isEmpty();
  }

  public @Nullable WriteRight right() {
    return right;
  }

  public String reason() {
    return "The actor may not write the fields " + fields + "." + String.join("", remarks);
  }

  private void note(String field) {
    if (fields.size() < MOST) {
      fields.add(field);
    }
  }
}
