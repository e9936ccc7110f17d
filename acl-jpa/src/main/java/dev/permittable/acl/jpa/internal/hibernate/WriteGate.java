package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.internal.change.write.Acting;
import dev.permittable.acl.jpa.internal.change.write.PlainUpdates;
import dev.permittable.acl.jpa.internal.change.write.RowChange;
import dev.permittable.acl.jpa.internal.change.write.WriteJudge;
import dev.permittable.acl.jpa.internal.change.write.WriteRefusal;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedValues;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Stream;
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

  /** The rows that each actor has inserted in this transaction. */
  private final Map<Object, Set<Object>> own = new HashMap<>();

  /** The inserts that passed before they were sent, with the values that they had then. */
  private final IdentityHashMap<Object, RowChange> passed = new IdentityHashMap<>();

  private final List<Runnable> afterFlush = new ArrayList<>();
  private Set<Object> examined = identitySet();
  private @Nullable RuntimeException doubt;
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
  }

  private static Set<Object> identitySet() {
    return Collections.newSetFromMap(new IdentityHashMap<>());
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
    if (isDue || hasEarlyRows() || (watched != null && !examined.contains(watched))) {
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
   * An insert is about to be sent ahead of its flush. It is judged with that flush, and until then
   * counts for no decision. A rule in Java cannot be kept from seeing it, so where there are such
   * rules it is tried now too, and a failure stands if one of them takes part in the flush.
   */
  void beforeEarlyInsert(Object entity) {
    if (!scope.access.inTransaction() || scopes.factory().runsJava()) {
      guarded(
          who -> {
            callbacks.inserting(entity);
            ChangeScan scan = scan(false);
            RowChange change = scan.insert(entity, values.rowOf(entity), null);
            if (scope.access.inTransaction() && !change.isReachable()) {
              return;
            }
            List<WriteRefusal> refusals = ruling(scan, List.of(change), who).refusals();
            if (refusals.isEmpty()) {
              passed.put(entity, change.frozen(values));
            } else if (!scope.access.inTransaction()) {
              refusals.forEach(refusal -> refuse(refusal.failure()));
            } else if (doubt == null) {
              doubt = refusals.get(0).failure();
            }
          });
    }
  }

  void insertedEarly(MappedClass type, Object entity, Object id, Object[] state) {
    if (scope.access.inTransaction() && !acting.isSystemBlock()) {
      early.add(type, entity, id, state);
    }
  }

  /** A flush has ended, or the transaction is about to without one. */
  void settle() {
    if (hasEarlyRows()) {
      judge(false);
    }
    List<Runnable> due = List.copyOf(afterFlush);
    afterFlush.clear();
    dooming(() -> due.forEach(Runnable::run));
    endFlush();
  }

  void endTransaction() {
    endFlush();
    forgetEarlyRows();
    afterFlush.clear();
    own.clear();
    loaded.forget();
  }

  private void endFlush() {
    isDue = false;
    examined = examined.isEmpty() ? examined : identitySet();
    callbacks.forget();
  }

  private void forgetEarlyRows() {
    early.clear();
    passed.clear();
    doubt = null;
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
    if (!changes.isEmpty() || doubt != null) {
      guarded(who -> decide(scan, changes, who));
    }
    examined = before;
    forgetEarlyRows();
  }

  private void decide(ChangeScan scan, List<RowChange> changes, Acting.Who who) {
    List<RowChange> due =
        changes.stream()
            .filter(change -> !change.isLike(passed.get(change.entity()), values))
            .toList();
    WriteJudge.Ruling ruling = ruling(scan, due, who);
    for (WriteRefusal refusal : ruling.refusals()) {
      Object hidden = refusal.ifHidden();
      if (hidden == null) {
        refuse(refusal.failure());
      } else {
        afterFlush.add(0, () -> scope.presence.expect(hidden));
        afterFlush.add(
            () -> {
              if (!scope.presence.of(hidden)) {
                refuse(refusal.failure());
              }
            });
      }
    }
    if (doubt != null && ruling.refusals().isEmpty() && (ruling.ranJava() || !passed.isEmpty())) {
      refuse(doubt);
    }
    Set<Object> made = ownedBy(who);
    changes.stream()
        .filter(
            change ->
                change.kind() == RowChange.Kind.INSERT
                    && scope.model.enforced().all().containsKey(change.type().javaClass()))
        .forEach(
            change ->
                afterFlush.add(
                    () ->
                        made.add(
                            change.hasEntries() ? change.row() : values.rowOf(change.entity()))));
  }

  private WriteJudge.Ruling ruling(ChangeScan scan, List<RowChange> changes, Acting.Who who) {
    if (changes.isEmpty()) {
      return new WriteJudge.Ruling(List.of(), false);
    }
    scope.pending.write();
    Set<Object> made = ownedBy(who);
    ActorRequest request = who.request();
    scope.access.enter();
    if (request != null
        && !hasEarlyRows()
        && changes.stream().noneMatch(change -> made.contains(change.row()))
        && new PlainUpdates(
                scope.model,
                scope.presence,
                scope.actors,
                scope.entityDecisions,
                scope.namedRules,
                loaded::isAsLoaded)
            .allow(changes, request)) {
      return new WriteJudge.Ruling(List.of(), false);
    }
    int rows = changes.stream().mapToInt(RowChange::weight).sum();
    return Witness.call(
        session, scopes, scan, rows, judge -> judge.judge(changes, who.request(), made));
  }

  private Set<Object> ownedBy(Acting.Who who) {
    ActorRequest request = who.request();
    if (request == null) {
      return new HashSet<>();
    }
    Object subject = request.subject();
    return own.computeIfAbsent(
        List.of(subject == null ? "" : scope.subjects.keyOf(subject), request.roles()),
        key -> new HashSet<>());
  }

  private void refuse(RuntimeException failure) {
    if (failure instanceof ForbiddenException forbidden && !acting.reportsOnly()) {
      Stream.ofNullable(forbidden.decision())
          .forEach(
              decision ->
                  scopes.factory().listeners().forEach(listener -> listener.decided(decision)));
    }
    acting.refuse(failure);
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
                    Acting.Who who = acting.now();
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
