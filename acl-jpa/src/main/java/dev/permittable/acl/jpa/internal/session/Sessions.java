package dev.permittable.acl.jpa.internal.session;

import jakarta.persistence.EntityManager;
import java.lang.reflect.Proxy;
import java.util.function.Consumer;
import java.util.function.Function;
import org.hibernate.engine.spi.SessionDelegatorBaseImpl;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/** Finds the session behind an entity manager, which may be a proxy shared between threads. */
public final class Sessions {
  private final Unit unit;
  private final EntityManager entityManager;
  private final @Nullable Work fixed;

  public Sessions(Unit unit, EntityManager entityManager) {
    this.unit = unit;
    this.entityManager = entityManager;
    boolean real =
        entityManager instanceof SessionImplementor session
            && !Proxy.isProxyClass(session.getClass())
            && !(session instanceof SessionDelegatorBaseImpl);
    fixed = real ? unit.work((SessionImplementor) entityManager) : null;
  }

  public Unit unit() {
    return unit;
  }

  public EntityManager entityManager() {
    return entityManager;
  }

  public <T> T call(Function<Work, T> action) {
    if (fixed != null) {
      fixed.session().checkOpen();
      return action.apply(fixed);
    }
    SessionImplementor current = current();
    if (current != null) {
      current.checkOpen();
      return action.apply(unit.work(current));
    }
    try (EntityManager brief = entityManager.getEntityManagerFactory().createEntityManager()) {
      return action.apply(unit.work(brief.unwrap(SessionImplementor.class)));
    }
  }

  public void run(Consumer<Work> action) {
    call(
        work -> {
          action.accept(work);
          return work;
        });
  }

  /** Null for a shared proxy outside a transaction, where each call gets a session of its own. */
  private @Nullable SessionImplementor current() {
    try {
      // Events carry the session itself, never a wrapper around it.
      return (SessionImplementor)
          entityManager
              .unwrap(SessionImplementor.class)
              .getPersistenceContextInternal()
              .getSession();
    } catch (IllegalStateException noSession) {
      if (!entityManager.isOpen()) {
        throw noSession;
      }
      return null;
    }
  }
}
