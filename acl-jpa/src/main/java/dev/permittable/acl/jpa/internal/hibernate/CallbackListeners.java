package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.declared.Model;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedAttribute;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import java.util.List;
import java.util.Objects;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.event.service.spi.EventListenerRegistry;
import org.hibernate.event.spi.EventType;
import org.hibernate.event.spi.FlushEntityEvent;
import org.hibernate.event.spi.FlushEntityEventListener;
import org.hibernate.event.spi.MergeContext;
import org.hibernate.event.spi.MergeEvent;
import org.hibernate.event.spi.MergeEventListener;
import org.hibernate.event.spi.PersistContext;
import org.hibernate.event.spi.PersistEvent;
import org.hibernate.event.spi.PersistEventListener;
import org.hibernate.proxy.HibernateProxy;
import org.jspecify.annotations.Nullable;

/** Surrounds the three listeners of Hibernate that run callbacks before a write. */
final class CallbackListeners {
  private final Scopes scopes;

  CallbackListeners(Scopes scopes) {
    this.scopes = scopes;
  }

  /** Hibernate takes two listeners of one class for a mistake. */
  void register(EventListenerRegistry registry) {
    Before before = new Before();
    After after = new After();
    for (EventType<PersistEventListener> persist :
        List.of(EventType.PERSIST, EventType.PERSIST_ONFLUSH)) {
      registry.getEventListenerGroup(persist).prependListener(before);
      registry.getEventListenerGroup(persist).appendListener(after);
    }
    registry.getEventListenerGroup(EventType.MERGE).prependListener(before);
    registry.getEventListenerGroup(EventType.MERGE).appendListener(after);
    registry.getEventListenerGroup(EventType.FLUSH_ENTITY).prependListener(before);
    registry.getEventListenerGroup(EventType.FLUSH_ENTITY).appendListener(after);
  }

  private abstract class Side
      implements PersistEventListener, MergeEventListener, FlushEntityEventListener {
    @Override
    public void onPersist(PersistEvent event, PersistContext context) {
      onPersist(event);
    }

    @Override
    public void onMerge(MergeEvent event, MergeContext context) {
      onMerge(event);
    }

    List<MappedAttribute> watched(Object entity) {
      Model model = scopes.factory().model();
      MappedClass type =
          entity instanceof HibernateProxy ? null : model.mapping().find(entity.getClass());
      return type == null ? List.of() : model.enforced().watched(type.javaClass());
    }

    SessionImplementor session(Object event) {
      return (SessionImplementor) Objects.requireNonNull(Events.session(event));
    }
  }

  private final class Before extends Side {
    @Override
    public void onPersist(PersistEvent event) {
      saving(event, event.getObject());
    }

    @Override
    public void onMerge(MergeEvent event) {
      saving(event, event.getOriginal());
    }

    private void saving(Object event, Object entity) {
      List<MappedAttribute> watched = watched(entity);
      if (!watched.isEmpty()
          && !session(event).getPersistenceContextInternal().isEntryFor(entity)) {
        scopes.gate(session(event)).callbacks.before(entity, watched, true);
      }
    }

    @Override
    public void onFlushEntity(FlushEntityEvent event) {
      Object entity = event.getEntity();
      List<MappedAttribute> watched = watched(entity);
      if (!watched.isEmpty()) {
        WriteGate gate = scopes.gate(session(event));
        gate.flushes(entity);
        gate.callbacks.before(entity, watched, false);
      }
    }
  }

  private final class After extends Side {
    @Override
    public void onPersist(PersistEvent event) {
      after(event, event.getObject(), event.getObject(), true);
    }

    /** Merging into a stored entity runs no callback, and all that it copies is the actor's. */
    @Override
    public void onMerge(MergeEvent event) {
      Object copy = event.getResult();
      WriteGate gate = watched(event.getOriginal()).isEmpty() ? null : scopes.gate(session(event));
      after(
          event,
          event.getOriginal(),
          gate != null && copy != null && gate.isUnflushed(copy) ? copy : null,
          true);
    }

    @Override
    public void onFlushEntity(FlushEntityEvent event) {
      boolean isUpdated =
          event.getDirtyProperties() != null
              || event.hasDirtyCollection()
              || !event.isDirtyCheckPossible();
      after(event, event.getEntity(), isUpdated ? event.getEntity() : null, false);
    }

    private void after(Object event, Object entity, @Nullable Object result, boolean isNew) {
      if (!watched(entity).isEmpty()) {
        scopes.gate(session(event)).callbacks.after(entity, result, isNew);
      }
    }
  }
}
