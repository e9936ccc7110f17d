package dev.permittable.acl.jpa.internal.draft;

import dev.permittable.acl.Access;
import dev.permittable.acl.internal.mask.SubjectKeys;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** What is known of an entity that has no row: its edits so far, or that it was deleted. */
public final class Draft {
  private final List<Edit> edits = new ArrayList<>();
  private boolean deleted;

  public List<Edit> edits() {
    return edits;
  }

  public boolean wasDeleted() {
    return deleted;
  }

  public void markDeleted() {
    deleted = true;
  }

  /** The outcome of the edits: values by route and subject key. */
  public Map<String, Map<String, Access>> replay(Function<Object, String> keyOf) {
    Map<String, Map<String, Access>> values = new HashMap<>();
    for (Edit edit : edits) {
      Object subject = edit.subject();
      values
          .computeIfAbsent(edit.route(), route -> new HashMap<>())
          .compute(
              subject == null ? SubjectKeys.EVERYONE : keyOf.apply(subject),
              (key, old) -> edit.value());
    }
    return values;
  }
}
