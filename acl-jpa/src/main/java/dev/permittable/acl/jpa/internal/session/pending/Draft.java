package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.Access;
import dev.permittable.acl.internal.mask.SubjectKeys;
import dev.permittable.acl.internal.time.Ends;
import java.time.Clock;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;

/** The edits of an entity that has no row. They are kept until a transaction commits them. */
public final class Draft {
  /** An edit, which an original shares with its merged copies. */
  private static final class Kept {
    final Edit edit;

    /** Whether it is in the running transaction, where later writes may lie over it. */
    boolean written;

    boolean withdrawn;

    Kept(Edit edit) {
      this.edit = edit;
    }
  }

  private final List<Kept> kept = new ArrayList<>();

  /** The edits that are yet to be written. One that a row has got goes to no other. */
  public List<Edit> edits() {
    kept.removeIf(one -> one.withdrawn);
    return kept.stream().filter(one -> !one.written).map(one -> one.edit).toList();
  }

  public void add(Edit edit) {
    kept.add(new Kept(edit));
  }

  /** Drops every edit, also from the drafts that share it. */
  public void clear() {
    kept.forEach(one -> one.withdrawn = true);
    kept.clear();
  }

  /** Takes over the edits of an original that was merged into this draft's entity. */
  public void share(Draft original) {
    original.kept.stream().filter(one -> !kept.contains(one)).toList().forEach(kept::add);
  }

  /**
   * Marks every edit as written.
   *
   * @return what is to be told whether the write committed; only the first word counts
   */
  public Consumer<Boolean> markWritten() {
    List<Kept> marked = new ArrayList<>(kept);
    marked.removeIf(one -> one.written);
    marked.forEach(one -> one.written = true);
    return committed -> {
      for (Kept one : marked) {
        one.written = false;
        one.withdrawn |= committed;
      }
      marked.clear();
      kept.removeIf(one -> one.withdrawn);
    };
  }

  /**
   * Takes every edit away unless the transaction rolls back.
   *
   * @return what is to be told whether the transaction committed
   */
  public Consumer<Boolean> setAside() {
    List<Kept> taken = kept.stream().filter(one -> !one.withdrawn).toList();
    clear();
    return committed -> {
      if (!committed) {
        taken.forEach(one -> one.withdrawn = false);
        kept.addAll(0, taken);
      }
    };
  }

  /** The values that count at the clock's time, by route and subject key. */
  public Map<String, Map<String, Access>> values(Function<Object, String> keyOf, Clock clock) {
    Map<String, Map<String, Access>> values = new HashMap<>();
    lasting(keyOf, clock)
        .forEach(
            (route, edits) ->
                edits.forEach(
                    (key, edit) ->
                        values
                            .computeIfAbsent(route, any -> new HashMap<>())
                            .put(key, edit.value())));
    return values;
  }

  /** Those of the last edits that have not ended. */
  public Map<String, Map<String, Edit>> lasting(Function<Object, String> keyOf, Clock clock) {
    Map<String, Map<String, Edit>> edits = replay(keyOf);
    edits
        .values()
        .forEach(onRoute -> onRoute.values().removeIf(edit -> !Ends.lasts(edit.end(), clock)));
    return edits;
  }

  /** The last edit by route and subject key, unless it was a reset. */
  public Map<String, Map<String, Edit>> replay(Function<Object, String> keyOf) {
    Map<String, Map<String, Edit>> values = new HashMap<>();
    for (Edit edit : edits()) {
      Object subject = edit.subject();
      values
          .computeIfAbsent(edit.route(), route -> new HashMap<>())
          .compute(
              subject == null ? SubjectKeys.EVERYONE : keyOf.apply(subject),
              (key, old) -> edit.value() == null ? null : edit);
    }
    return values;
  }
}
