package dev.permittable.acl.jpa.internal.session.pending;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Change;
import dev.permittable.acl.jpa.internal.session.SessionAccess;
import dev.permittable.acl.jpa.internal.table.database.Jdbc;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What is to happen if the running transaction commits, such as telling the listeners. */
public final class AfterCommit {
  private static final System.Logger LOG = System.getLogger(AclListener.class.getName());

  private final List<AclListener> listeners;
  private final Jdbc jdbc;
  private final SessionAccess access;
  private final List<Consumer<Boolean>> actions = new ArrayList<>();
  private final List<Change> changes = new ArrayList<>();

  /** How many of the changes have been found in the tables. */
  private int confirmed;

  private boolean doubted;

  public AfterCommit(List<AclListener> listeners, Jdbc jdbc, SessionAccess access) {
    this.listeners = listeners;
    this.jdbc = jdbc;
    this.access = access;
  }

  /** Adds an action that is told whether the transaction committed. */
  public void add(Consumer<Boolean> action) {
    actions.add(action);
  }

  public void report(
      Change.Kind kind,
      @Nullable EntityRef entity,
      @Nullable String route,
      @Nullable Subject subject,
      @Nullable String role) {
    if (!listeners.isEmpty()) {
      changes.add(new Committed(kind, entity, route, subject, role, null));
    }
  }

  /** One change for all the entries, which may be too many to keep. */
  public void reportTransfer(Subject from, Subject to) {
    if (!listeners.isEmpty()) {
      changes.add(new Committed(Change.Kind.TRANSFER, null, null, from, null, to));
    }
  }

  /**
   * The session was cleared, as it must be after a savepoint's rollback, which nothing announces.
   */
  public void doubt() {
    doubted = !changes.isEmpty();
  }

  /**
   * Drops the changes that were taken back, before a write can cover that up. A rollback takes the
   * newest, so older ones are read again only if one of those is missing.
   */
  public void review() {
    if (doubted) {
      doubted = false;
      int from = Math.max(0, confirmed - 1);
      if (dropUnseen(changes.subList(from, changes.size())) && from > 0) {
        dropUnseen(changes);
      }
      confirmed = changes.size();
    }
  }

  /** A change that a later one has overwritten leaves no trace, and stays. */
  private boolean dropUnseen(List<Change> some) {
    List<Trace> traces = some.stream().map(change -> Trace.of(change, access::tenant)).toList();
    List<Boolean> shown = Trace.shown(jdbc, traces);
    Set<Trace.Rows> overwritten = new HashSet<>();
    for (int i = traces.size() - 1; i >= 0; i--) {
      Trace trace = traces.get(i);
      if (shown.get(i) || overwritten.contains(trace.rows())) {
        overwritten.add(trace.rows());
        Optional.ofNullable(trace.overwrites()).ifPresent(overwritten::add);
      } else {
        some.remove(i);
      }
    }
    return some.size() < traces.size();
  }

  public void complete(boolean committed) {
    List<Consumer<Boolean>> due = List.copyOf(actions);
    List<Change> told = committed ? List.copyOf(changes) : List.of();
    actions.clear();
    changes.clear();
    confirmed = 0;
    doubted = false;
    due.forEach(action -> action.accept(committed));
    told.forEach(change -> listeners.forEach(listener -> tell(listener, change)));
  }

  private static void tell(AclListener listener, Change change) {
    try {
      listener.changed(change);
    } catch (RuntimeException failure) {
      LOG.log(
          System.Logger.Level.ERROR, "A listener failed after the change was committed", failure);
    }
  }

  private record Committed(
      Change.Kind kind,
      @Nullable EntityRef entity,
      @Nullable String route,
      @Nullable Subject subject,
      @Nullable String role,
      @Nullable Subject receiver)
      implements Change {}
}
