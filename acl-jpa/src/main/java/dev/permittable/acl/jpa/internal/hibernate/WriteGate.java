package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.jpa.internal.change.write.Acting;
import dev.permittable.acl.jpa.internal.change.write.RowChange;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedValues;
import jakarta.persistence.PersistenceException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.engine.spi.SessionImplementor;
import org.jspecify.annotations.Nullable;

/**
 * Lets no statement of a session's flush pass before all its changes have been judged. That happens
 * at the first one, when the cascades and callbacks have run and nothing has been written.
 */
final class WriteGate {
  final CallbackValues callbacks;
  final LoadedRows loaded;

  private final Scopes scopes;
  private final SessionImplementor session;
  private final SessionScope scope;
  private final Acting acting;
  private final MappedValues values;
  private final EarlyRows early;
  private final Rulings rulings;

  private Set<Object> examined = identitySet();
  private boolean isDue;
  private boolean isJudging;

  WriteGate(Scopes scopes, SessionImplementor session, SessionScope scope) {
    this.scopes = scopes;
    this.session = session;
    this.scope = scope;
    acting = scopes.factory().acting();
    values = new MappedValues(scope.model.mapping(), session);
    callbacks = new CallbackValues(values);
    early = new EarlyRows(values);
    loaded = new LoadedRows(session, values);
    rulings = new Rulings(scopes, scope, values, loaded);
  }

  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
  }

  /**
   * The innermost block, but for those that a callback has begun in the middle of this session's
   * work.
   */
  private Acting.@Nullable Who block() {
    return scope.interruption != null ? scope.interruption.outer() : acting.innermost();
  }

  private boolean isSystemBlock() {
    return Acting.Who.SYSTEM.equals(block());
  }

  /** A flush has looked at a watched entity. */
  void flushes(Object entity) {
    isDue = true;
    examined.remove(entity);
  }

  boolean isFlushing() {
    return session.getPersistenceContextInternal().isFlushing();
  }

  boolean isJudging() {
    return isJudging;
  }

  /** Whether no flush has seen the entity since it was persisted. */
  boolean isUnflushed(Object entity) {
    return scope.access.awaitsInsert(entity) || early.find(values.rowOf(entity)) != null;
  }

  boolean hasEarlyRows() {
    return !early.isEmpty();
  }

  /**
   * A flush is about to send a statement.
   *
   * @param watched its entity, if that is watched
   */
  void beforeStatement(@Nullable Object watched) {
    if (isSystemBlock()) {
      isDue = false;
      forgetEarlyRows();
      return;
    } else if (isDue || hasEarlyRows() || (watched != null && !examined.contains(watched))) {
      isDue = false;
      judge(true);
    }
    if (watched != null && examined.add(watched)) {
      guarded(
          who ->
              acting.refuse(
                  new IllegalStateException(
                      "A "
                          + watched.getClass().getSimpleName()
                          + " was detached while it awaited its flush, and cannot be judged; flush first")));
    }
  }

  /**
   * An insert is about to be sent ahead of its flush. It is judged with that, and until then counts
   * for no decision.
   */
  void beforeEarlyInsert(Object entity) {
    if (!scope.access.inTransaction() || scopes.factory().runsJava()) {
      guarded(
          who -> {
            callbacks.inserting(entity);
            ChangeScan scan = scan(false);
            rulings.tryEarly(scan, scan.insert(entity, values.rowOf(entity), null), who);
          });
    }
  }

  void insertedEarly(MappedClass type, Object entity, Object id, Object[] state) {
    if (scope.access.inTransaction() && !isSystemBlock()) {
      early.add(type, entity, id, state);
    }
  }

  /** A flush has ended, or the transaction is about to without one. */
  void settle() {
    if (hasEarlyRows()) {
      judge(false);
    }
    dooming(rulings::flushed);
    endFlush();
  }

  void endTransaction() {
    endFlush();
    forgetEarlyRows();
    rulings.endTransaction();
    loaded.forget();
  }

  private void endFlush() {
    isDue = false;
    examined = examined.isEmpty() ? examined : identitySet();
    callbacks.forget();
  }

  private void forgetEarlyRows() {
    early.clear();
    rulings.forgetEarlyRows();
  }

  private ChangeScan scan(boolean flushes) {
    return new ChangeScan(session, scope, values, callbacks, early, flushes);
  }

  private void judge(boolean flushes) {
    ChangeScan scan = scan(flushes);
    Set<Object> before = examined;
    // After a refusal, a second flush has to find the same.
    examined = identitySet();
    List<RowChange> changes = scan.changes(before);
    if (!changes.isEmpty()) {
      guarded(who -> rulings.decide(scan, changes, who));
    }
    examined = before;
    forgetEarlyRows();
  }

  /** Runs unless the system acts. The supplier of the actor and rules may query, but not flush. */
  private void guarded(Consumer<Acting.Who> work) {
    if (isJudging) {
      throw new IllegalStateException(
          "A rule or the supplier of the actor wrote to the database while a change was judged; let it only read");
    }
    isJudging = true;
    try {
      dooming(
          () ->
              scope.access.withoutFlush(
                  () -> {
                    Acting.Who who = acting.orSupplied(block());
                    if (!who.isSystem()) {
                      work.accept(who);
                    }
                    return who;
                  }));
    } finally {
      isJudging = false;
    }
  }

  /**
   * In report mode even a rule that fails lets the write pass, but a database that fails cannot.
   */
  private void dooming(Runnable work) {
    try {
      work.run();
    } catch (RuntimeException failure) {
      if (failure instanceof PersistenceException || !acting.reportsOnly()) {
        scope.access.markForRollback();
        throw failure;
      }
      acting.refuse(failure);
    }
  }
}
