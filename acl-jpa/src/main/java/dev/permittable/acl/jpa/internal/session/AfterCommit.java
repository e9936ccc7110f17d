package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Change;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What is to happen if the running transaction commits, such as telling the listeners. */
public final class AfterCommit {
  private static final System.Logger LOG = System.getLogger(AclListener.class.getName());

  private final List<AclListener> listeners;
  private final List<Runnable> actions = new ArrayList<>();

  public AfterCommit(List<AclListener> listeners) {
    this.listeners = listeners;
  }

  public void add(Runnable action) {
    actions.add(action);
  }

  public void report(
      Change.Kind kind,
      @Nullable EntityRef entity,
      @Nullable String route,
      @Nullable Subject subject,
      @Nullable String role) {
    for (AclListener listener : listeners) {
      add(() -> listener.changed(new Committed(kind, entity, route, subject, role)));
    }
  }

  /** Runs the actions, or drops them after a rollback. */
  public void complete(boolean committed) {
    List<Runnable> due = committed ? List.copyOf(actions) : List.of();
    actions.clear();
    for (Runnable action : due) {
      try {
        action.run();
      } catch (RuntimeException failure) {
        LOG.log(
            System.Logger.Level.ERROR, "A listener failed after the change was committed", failure);
      }
    }
  }

  private record Committed(
      Change.Kind kind,
      @Nullable EntityRef entity,
      @Nullable String route,
      @Nullable Subject subject,
      @Nullable String role)
      implements Change {}
}
