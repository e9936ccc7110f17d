package dev.permittable.acl.jpa.internal.session;

import dev.permittable.acl.EntityRef;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.AclListener;
import dev.permittable.acl.jpa.Change;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** What is to happen if the running transaction commits, such as telling the listeners. */
public final class AfterCommit {
  private static final System.Logger LOG = System.getLogger(AclListener.class.getName());

  private final List<AclListener> listeners;
  private final List<Consumer<Boolean>> actions = new ArrayList<>();

  public AfterCommit(List<AclListener> listeners) {
    this.listeners = listeners;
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
    for (AclListener listener : listeners) {
      add(
          committed -> {
            if (committed) {
              listener.changed(new Committed(kind, entity, route, subject, role));
            }
          });
    }
  }

  public void complete(boolean committed) {
    List<Consumer<Boolean>> due = List.copyOf(actions);
    actions.clear();
    for (Consumer<Boolean> action : due) {
      try {
        action.accept(committed);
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
