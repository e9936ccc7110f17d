package dev.permittable.acl.jpa.internal.hibernate;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.jpa.internal.change.write.Acting;
import dev.permittable.acl.jpa.internal.change.write.PlainUpdates;
import dev.permittable.acl.jpa.internal.change.write.RowChange;
import dev.permittable.acl.jpa.internal.change.write.WriteJudge;
import dev.permittable.acl.jpa.internal.change.write.WriteRefusal;
import dev.permittable.acl.jpa.internal.decide.actor.ActorRequest;
import dev.permittable.acl.jpa.internal.declared.EntityClass;
import dev.permittable.acl.jpa.internal.hibernate.metamodel.MappedValues;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Has the changes of one session judged, acts on the outcome, and keeps what later flushes need of
 * it.
 */
final class Rulings {
  private static final WriteJudge.Ruling ALLOWED = new WriteJudge.Ruling(List.of(), false);

  private final Scopes scopes;
  private final SessionScope scope;
  private final MappedValues values;
  private final PlainUpdates plain;

  /** The rows that each actor has inserted in this transaction. */
  private final Map<Object, Set<Object>> own = new HashMap<>();

  /** The inserts that passed before they were sent, with the values that they had then. */
  private final IdentityHashMap<Object, RowChange> passed = new IdentityHashMap<>(2);

  private final List<WriteRefusal> ifHidden = new ArrayList<>();
  private final List<Runnable> onceInserted = new ArrayList<>();
  private @Nullable WriteRefusal doubt;

  /** When the latest judgement began. */
  private long start;

  Rulings(Scopes scopes, SessionScope scope, MappedValues values, LoadedRows loaded) {
    this.scopes = scopes;
    this.scope = scope;
    this.values = values;
    plain =
        new PlainUpdates(
            scope.model,
            scope.presence,
            scope.entityDecisions,
            scope.namedRules,
            loaded::isAsLoaded);
  }

  /**
   * Judges an insert before it is sent ahead of its flush. Without a transaction, that is final. In
   * one, it is for rules in Java, which cannot be kept from seeing the row afterwards: a failure
   * stands if one of them takes part in the flush.
   */
  void tryEarly(ChangeScan scan, RowChange insert, Acting.Who who) {
    if (!scope.access.inTransaction()) {
      ruling(scan, List.of(insert), who).refusals().forEach(this::refuse);
    } else if (insert.isReachable()) {
      List<WriteRefusal> refusals = ruling(scan, List.of(insert), who).refusals();
      if (refusals.isEmpty()) {
        passed.put(insert.entity(), insert.frozen(values));
      } else if (doubt == null) {
        doubt = refusals.get(0);
      }
    }
  }

  void decide(ChangeScan scan, List<RowChange> changes, Acting.Who who) {
    WriteJudge.Ruling ruling =
        ruling(
            scan,
            changes.stream()
                .filter(change -> !change.isLike(passed.get(change.entity()), values))
                .toList(),
            who);
    ruling.refusals().stream().filter(refusal -> refusal.ifHidden() == null).forEach(this::refuse);
    ruling.refusals().stream().filter(refusal -> refusal.ifHidden() != null).forEach(ifHidden::add);
    if (doubt != null && (ruling.ranJava() || !passed.isEmpty())) {
      refuse(doubt);
    }
    Set<Object> made = ownedBy(who);
    for (RowChange change : changes) {
      if (change.kind() == RowChange.Kind.INSERT
          && scope.model.enforced().all().containsKey(change.type().javaClass())) {
        onceInserted.add(
            () -> made.add(change.hasEntries() ? change.row() : values.rowOf(change.entity())));
      }
    }
  }

  private WriteJudge.Ruling ruling(ChangeScan scan, List<RowChange> changes, Acting.Who who) {
    start = scopes.factory().settings().meters().start();
    if (changes.isEmpty()) {
      return ALLOWED;
    }
    scope.pending.write();
    Set<Object> made = ownedBy(who);
    ActorRequest request = who.request();
    // An entity manager may be closed before its transaction commits, and then loads nothing.
    if (request != null
        && scan.session().isOpen()
        && scan.early().isEmpty()
        && changes.stream().noneMatch(change -> made.contains(change.row()))) {
      scope.access.enter();
      if (plain.allow(changes, request)) {
        return ALLOWED;
      }
    }
    int rows = changes.stream().mapToInt(RowChange::weight).sum();
    return Witness.call(
        scan.session(), scopes, scan, rows, judge -> judge.judge(changes, request, made));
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

  /** Only now is it known which updates have hidden their rows, and which ids the inserts got. */
  void flushed() {
    List<WriteRefusal> due = List.copyOf(ifHidden);
    ifHidden.clear();
    due.forEach(refusal -> scope.presence.expect(Objects.requireNonNull(refusal.ifHidden())));
    due.stream()
        .filter(refusal -> !scope.presence.of(Objects.requireNonNull(refusal.ifHidden())))
        .forEach(this::refuse);
    onceInserted.forEach(Runnable::run);
    onceInserted.clear();
  }

  void forgetEarlyRows() {
    passed.clear();
    doubt = null;
  }

  void endTransaction() {
    ifHidden.clear();
    onceInserted.clear();
    own.clear();
  }

  private void refuse(WriteRefusal refusal) {
    FactoryScope factory = scopes.factory();
    RuntimeException failure = refusal.failure();
    EntityClass type = scope.model.find(refusal.type());
    factory
        .settings()
        .meters()
        .stop(
            start,
            "writes",
            type == null ? refusal.type().getSimpleName() : type.hierarchy().entityType(),
            refusal.route(),
            factory.acting().reportsOnly() ? "reported" : "refused");
    if (failure instanceof ForbiddenException forbidden && !factory.acting().reportsOnly()) {
      Stream.ofNullable(forbidden.decision())
          .forEach(decision -> factory.listeners().forEach(listener -> listener.decided(decision)));
    }
    factory.acting().refuse(failure);
  }
}
