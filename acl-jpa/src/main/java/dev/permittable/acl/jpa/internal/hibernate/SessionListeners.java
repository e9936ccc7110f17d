package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedUnit;
import dev.permittable.acl.jpa.internal.session.pending.ChangeAuthor;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.hibernate.Hibernate;
import org.hibernate.engine.spi.SessionFactoryImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.AutoFlushEvent;
import org.hibernate.event.spi.AutoFlushEventListener;
import org.hibernate.event.spi.ClearEvent;
import org.hibernate.event.spi.ClearEventListener;
import org.hibernate.event.spi.DeleteContext;
import org.hibernate.event.spi.DeleteEvent;
import org.hibernate.event.spi.DeleteEventListener;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.EvictEvent;
import org.hibernate.event.spi.EvictEventListener;
import org.hibernate.event.spi.FlushEvent;
import org.hibernate.event.spi.FlushEventListener;

/** Tells each session's scope when to write and when to forget. */
final class SessionListeners
    implements ClearEventListener,
        EvictEventListener,
        DeleteEventListener,
        FlushEventListener,
        AutoFlushEventListener {
  private final Scopes scopes;

  SessionListeners(Scopes scopes) {
    this.scopes = scopes;
  }

  Scopes scopes() {
    return scopes;
  }

  static SessionListeners of(EntityManagerFactory factory) {
    SessionFactoryImplementor hibernate;
    try {
      hibernate = factory.unwrap(SessionFactoryImplementor.class);
    } catch (PersistenceException other) {
      throw new IllegalArgumentException(
          "Permittable needs Hibernate as the JPA provider; this is "
              + factory.getClass().getName(),
          other);
    }
    List<SessionListeners> found = new ArrayList<>(1);
    registry(hibernate)
        .getEventListenerGroup(EventType.CLEAR)
        .fireEventOnEachListener(
            found,
            (listener, into) -> {
              if (listener instanceof SessionListeners ours) {
                into.add(ours);
              }
            });
    if (found.isEmpty()) {
      throw new IllegalStateException(
          "Hibernate started without Permittable's integrator; keep META-INF/services of acl-jpa on the class path");
    }
    return found.get(0);
  }

  private static EventListenerRegistry registry(SessionFactoryImplementor factory) {
    return factory.getEventEngine().getListenerRegistry();
  }

  /** A unit with no annotated entity can still use roles, and pays for no more than that. */
  void register(SessionFactoryImplementor factory, boolean annotated, boolean enforced) {
    EventListenerRegistry registry = registry(factory);
    registry.getEventListenerGroup(EventType.CLEAR).appendListener(this);
    if (annotated) {
      registry.getEventListenerGroup(EventType.EVICT).appendListener(this);
      registry.getEventListenerGroup(EventType.DELETE).appendListener(this);
      registry.getEventListenerGroup(EventType.FLUSH).appendListener(this);
      registry.getEventListenerGroup(EventType.AUTO_FLUSH).appendListener(this);
      new RowListeners(scopes, factory).register(registry);
      new PresenceListeners(scopes).register(registry);
      new LinkListeners(scopes).register(registry);
    }
    if (enforced) {
      new WriteListeners(scopes).register(registry);
      new CallbackListeners(scopes).register(registry);
    }
  }

  @Override
  public void onClear(ClearEvent event) {
    scopes.tell(
        event,
        scope -> {
          scope.memory.clear();
          scope.pending.doubt();
        });
  }

  @Override
  public void onEvict(EvictEvent event) {
    scopes.tell(
        event,
        scope -> {
          scope.memory.forget();
          scope.writtenDrafts.doubt();
        });
  }

  @Override
  public void onDelete(DeleteEvent event) {
    scopes.tell(event, scope -> scope.memory.forget());
    FactoryScope factory = scopes.factory();
    EntityClass type =
        factory.settings().history()
            ? factory.model().find(MappedUnit.classOf(event.getObject()))
            : null;
    if (type != null) {
      ChangeAuthor author = scopes.session(Objects.requireNonNull(Events.session(event))).author;
      if (Hibernate.isInitialized(event.getObject())) {
        author.removed(Hibernate.unproxy(event.getObject()));
      }
      if (type.hierarchy().isPermitted()) {
        author.beforeSubjectIsRemoved();
      }
    }
  }

  @Override
  public void onDelete(DeleteEvent event, DeleteContext context) {
    onDelete(event);
  }

  @Override
  public void onFlush(FlushEvent event) {
    scopes.tell(event, scope -> scope.pending.writeAll());
  }

  @Override
  public void onAutoFlush(AutoFlushEvent event) {
    scopes.tell(event, scope -> scope.pending.write());
  }
}
