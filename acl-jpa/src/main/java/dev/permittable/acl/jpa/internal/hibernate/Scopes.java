package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.session.PerSession;
import dev.permittable.acl.jpa.internal.session.WeakIdentityMap;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import jakarta.persistence.EntityTransaction;
import java.lang.ref.WeakReference;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.hibernate.engine.spi.SessionImplementor;
import org.hibernate.engine.spi.SharedSessionContractImplementor;
import org.jspecify.annotations.Nullable;

/** Holds the scope of a session factory, and finds those of its sessions. */
public final class Scopes {
  private final Supplier<FactoryScope> start;
  private volatile @Nullable FactoryScope factory;

  /** A session keeps its scope alive; this map keeps neither. */
  private final WeakIdentityMap<WeakReference<SessionScope>> sessions = new WeakIdentityMap<>();

  Scopes(Supplier<FactoryScope> start) {
    this.start = start;
  }

  public static Scopes of(EntityManagerFactory factory) {
    Versions.require();
    return SessionListeners.of(factory).scopes();
  }

  /** Also under JTA, where a compliant {@code getTransaction} refuses. */
  public static EntityTransaction transactionOf(EntityManager entityManager) {
    return entityManager.unwrap(SessionImplementor.class).accessTransaction();
  }

  public FactoryScope factory() {
    FactoryScope started = factory;
    return started != null ? started : startOnce();
  }

  private synchronized FactoryScope startOnce() {
    FactoryScope started = factory;
    if (started == null) {
      started = start.get();
      factory = started;
    }
    return started;
  }

  /** The scope behind an entity manager, which may be a proxy shared between threads. */
  public PerSession<SessionScope> behind(EntityManager entityManager) {
    return new ScopeLookup(this, entityManager);
  }

  @Nullable SessionScope existing(SharedSessionContractImplementor session) {
    WeakReference<SessionScope> scope = sessions.get(session);
    return scope == null ? null : scope.get();
  }

  /** Passes the scope of an event's session, unless that has never used the library. */
  void tell(Object event, Consumer<SessionScope> what) {
    SharedSessionContractImplementor session = Events.session(event);
    SessionScope scope = session == null ? null : existing(session);
    if (scope != null) {
      what.accept(scope);
    }
  }

  WriteGate gate(SessionImplementor session) {
    SessionScope scope = session(session);
    if (scope.gate == null) {
      scope.gate = new WriteGate(this, session, scope);
    }
    return scope.gate;
  }

  /** Null unless the event's session has met a watched entity. */
  @Nullable WriteGate existingGate(Object event) {
    SharedSessionContractImplementor session = Events.session(event);
    SessionScope scope = session == null ? null : existing(session);
    return scope == null ? null : scope.gate;
  }

  /** Takes a scope that watches no transaction, and that the caller keeps alive. */
  void adopt(SharedSessionContractImplementor session, SessionScope scope) {
    sessions.put(session, new WeakReference<>(scope));
  }

  SessionScope session(SharedSessionContractImplementor session) {
    SessionScope scope = existing(session);
    if (scope == null) {
      scope = new TransactionWatch(factory(), session).scope();
      sessions.put(session, new WeakReference<>(scope));
    }
    return scope;
  }
}
