package dev.permittable.acl.jpa.internal.springacl;

import dev.permittable.acl.internal.text.Names;
import dev.permittable.acl.jpa.ImportFinding;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.internal.api.job.Batches;
import dev.permittable.acl.jpa.internal.api.job.Tally;
import dev.permittable.acl.jpa.internal.declared.Hierarchy;
import dev.permittable.acl.jpa.internal.hibernate.SessionScope;
import dev.permittable.acl.jpa.internal.session.EntityLoader;
import java.util.List;
import java.util.function.Consumer;
import org.hibernate.FlushMode;
import org.hibernate.Session;
import org.jspecify.annotations.Nullable;

/** Imports the lists of Spring Security ACL, and then looks for the entities that have none. */
public final class ImportJob {
  private final Batches batches;
  private final ImportRules rules;
  private final Consumer<ImportFinding> findings;
  private Tally total;

  public ImportJob(Batches batches, ImportRules given, Consumer<ImportFinding> findings) {
    String after = batches.after();
    if (after != null && !after.matches("-?\\d{1,18}")) {
      throw new IllegalArgumentException(
          Names.quote(after)
              + " is not the id of one of Spring's lists; give one from a progress report");
    }
    this.batches = batches;
    this.findings = findings;
    rules = batches.inTransaction(scope -> given.checked(scope.model));
    total = new Tally(0, 0, 0, after);
  }

  public Maintenance.Progress run() {
    List<Hierarchy> hierarchies =
        batches.inTransaction(
            scope -> {
              tables(scope).confirm();
              List<Hierarchy> known = tables(scope).hierarchies();
              return scope.model.entityTypes().values().stream()
                  .filter(one -> known.contains(one) || mayDiffer(scope, one))
                  .toList();
            });
    hierarchies.forEach(hierarchy -> BatchImport.defaults(rules, hierarchy).forEach(findings));
    for (List<SpringList> lists = next(); !lists.isEmpty(); lists = next()) {
      importAll(lists);
    }
    hierarchies.forEach(this::findUnlisted);
    return total;
  }

  /** Spring denies everyone on the entities of a class that it has never seen. */
  private boolean mayDiffer(SessionScope scope, Hierarchy unknown) {
    return rules.concerns(unknown) && !scope.loader.page(unknown.root(), null, 1).isEmpty();
  }

  /** In a transaction of its own, so that the snapshot of the next begins after its locks. */
  private List<SpringList> next() {
    long after = total.lastId() == null ? Long.MIN_VALUE : Long.parseLong(total.lastId());
    return batches.inTransaction(scope -> tables(scope).after(after, batches.size()));
  }

  private void importAll(List<SpringList> lists) {
    BatchImport.Result result =
        batches.inTransaction(
            scope ->
                new BatchImport(
                        rules,
                        targets(scope),
                        new SidSubjects(
                            rules, scope.model, scope.loader, scope.subjects, scope.locks),
                        scope.jdbc,
                        scope.store,
                        scope.access.tenant(),
                        batches.dryRun())
                    .run(lists));
    result.findings().forEach(findings);
    String last = Long.toString(lists.get(lists.size() - 1).id());
    total = batches.reported(total.plus(new Tally(lists.size(), result.written(), 0, last)));
  }

  private void findUnlisted(Hierarchy hierarchy) {
    for (List<String> ids = ids(hierarchy, null);
        !ids.isEmpty();
        ids = ids(hierarchy, ids.get(ids.size() - 1))) {
      List<String> page = ids;
      batches
          .inTransaction(scope -> targets(scope).withoutList(hierarchy, page, scope.store))
          .forEach(findings);
      batches.reported(total);
    }
  }

  private List<String> ids(Hierarchy hierarchy, @Nullable String after) {
    return batches
        .inTransaction(scope -> scope.loader.page(hierarchy.root(), after, batches.size()))
        .stream()
        .map(EntityLoader.Found::id)
        .toList();
  }

  private SpringTables tables(SessionScope scope) {
    return new SpringTables(scope.jdbc, scope.model, rules);
  }

  private ListTargets targets(SessionScope scope) {
    // Loading an entity can make it dirty, and a flush would then update it.
    scope.access.entityManager().unwrap(Session.class).setHibernateFlushMode(FlushMode.MANUAL);
    return new ListTargets(
        rules, scope.model, scope.jdbc, scope.loader, scope.entities, scope.ancestors, scope.locks);
  }
}
