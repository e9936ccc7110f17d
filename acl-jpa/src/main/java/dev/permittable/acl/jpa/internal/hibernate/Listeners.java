package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.session.Unit;
import dev.permittable.acl.jpa.internal.session.Work;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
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
import org.jspecify.annotations.Nullable;

/** Holds a factory's {@link Unit}, and tells each session's work when to write and to forget. */
public final class Listeners
    implements ClearEventListener,
        EvictEventListener,
        DeleteEventListener,
        FlushEventListener,
        AutoFlushEventListener {
  private final Supplier<Unit> start;
  private volatile @Nullable Unit unit;

  Listeners(Supplier<Unit> start) {
    this.start = start;
  }

  public static Unit unitOf(EntityManagerFactory factory) {
    SessionFactoryImplementor hibernate;
    try {
      hibernate = factory.unwrap(SessionFactoryImplementor.class);
    } catch (PersistenceException other) {
      throw new IllegalArgumentException(
          "Permittable needs Hibernate as the JPA provider; this is "
              + factory.getClass().getName(),
          other);
    }
    List<Listeners> found = new ArrayList<>(1);
    registry(hibernate)
        .getEventListenerGroup(EventType.CLEAR)
        .fireEventOnEachListener(
            found,
            (listener, into) -> {
              if (listener instanceof Listeners ours) {
                into.add(ours);
              }
            });
    if (found.isEmpty()) {
      throw new IllegalStateException(
          "Hibernate started without Permittable's integrator; keep META-INF/services of acl-jpa on the class path");
    }
    return found.get(0).unit();
  }

  private static EventListenerRegistry registry(SessionFactoryImplementor factory) {
    return factory.getEventEngine().getListenerRegistry();
  }

  /** A unit with no annotated entity can still use roles, and pays for no more than that. */
  void register(SessionFactoryImplementor factory, boolean annotated) {
    EventListenerRegistry registry = registry(factory);
    registry.getEventListenerGroup(EventType.CLEAR).appendListener(this);
    if (annotated) {
      registry.getEventListenerGroup(EventType.EVICT).appendListener(this);
      registry.getEventListenerGroup(EventType.DELETE).appendListener(this);
      registry.getEventListenerGroup(EventType.FLUSH).appendListener(this);
      registry.getEventListenerGroup(EventType.AUTO_FLUSH).appendListener(this);
      new RowListeners(this::unit, factory).register(registry);
      new LinkListeners(this::unit).register(registry);
    }
  }

  Unit unit() {
    Unit started = unit;
    return started != null ? started : startOnce();
  }

  private synchronized Unit startOnce() {
    Unit started = unit;
    if (started == null) {
      started = start.get();
      unit = started;
    }
    return started;
  }

  @Override
  public void onClear(ClearEvent event) {
    tell(event, Work::clear);
  }

  @Override
  public void onEvict(EvictEvent event) {
    tell(event, Work::forget);
  }

  @Override
  public void onDelete(DeleteEvent event) {
    tell(event, Work::forget);
  }

  @Override
  public void onDelete(DeleteEvent event, DeleteContext context) {
    onDelete(event);
  }

  @Override
  public void onFlush(FlushEvent event) {
    tell(event, work -> work.pending().writeAll());
  }

  @Override
  public void onAutoFlush(AutoFlushEvent event) {
    tell(event, work -> work.pending().write());
  }

  private void tell(Object event, Consumer<Work> what) {
    Unit started = unit;
    Work work =
        started == null
            ? null
            : started.existingWork(Objects.requireNonNull(Events.session(event)));
    if (work != null) {
      what.accept(work);
    }
  }
}
