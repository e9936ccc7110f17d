package dev.permittable.acl.jpa.springacl;

import static dev.permittable.acl.jpa.springacl.Office.MANAGE;
import static dev.permittable.acl.jpa.springacl.Office.READ;
import static dev.permittable.acl.jpa.springacl.Office.WRITE;
import static dev.permittable.acl.jpa.springacl.Office.identity;
import static dev.permittable.acl.jpa.springacl.SpringAcl.add;
import static dev.permittable.acl.jpa.springacl.SpringAcl.authority;
import static dev.permittable.acl.jpa.springacl.SpringAcl.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.HistoryRecord;
import dev.permittable.acl.jpa.ImportFinding;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.SpringAclMapping;
import dev.permittable.acl.jpa.springacl.Office.Account;
import dev.permittable.acl.jpa.springacl.Office.Folder;
import dev.permittable.acl.jpa.support.Engine;
import dev.permittable.acl.jpa.support.Sessions;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.springframework.security.acls.model.MutableAcl;

/** The import as a job: batches, dry runs, resumption and mistakes. */
class ImportJobTest extends ImportContract {
  @Override
  protected Setup setup() {
    return Office.setup().with("permittable.history", "true");
  }

  @Test
  void aDryRunWritesNothingAndReportsWhatTheRunThenDoes() {
    Folder folder =
        folder(
            1,
            list -> {
              add(list, 1, user("bob"), true);
              add(list, 2, authority("ROLE_staff"), true);
              add(list, 8, user("bob"), true);
            });
    List<String> source = spring.rows();
    SpringAclMapping mapping = Office.mapping();
    Maintenance maintenance =
        Maintenance.of(unit.factory()).attributedTo(Subject.of("job", "move"));
    long planned = maintenance.dryRun().importSpringAcl(mapping, findings::add).written();
    assertThat(database.count(Stored.ENTRIES + " where not seeded")).isZero();
    List<ImportFinding> foreseen = List.copyOf(findings);
    findings.clear();
    maintenance.importSpringAcl(mapping, findings::add);

    assertThat(database.count(Stored.ENTRIES + " where not seeded"))
        .isEqualTo(planned)
        .isEqualTo(3);
    assertThat(findings).hasSize(1).isEqualTo(foreseen);
    assertThat(spring.rows()).isEqualTo(source);
    assertThat(can(bob, READ, folder)).isTrue();
    assertThat(can(bob, MANAGE, folder)).isFalse();
    assertThat(can(ann, MANAGE, folder)).isTrue();
    assertThat(can(ann, READ, folder)).isFalse();
    assertThat(can(Subject.role("staff"), WRITE, folder)).isTrue();
    unit.run(
        em ->
            assertThat(Acl.of(em).history().ofEntity(folder, 0, 9))
                .extracting(HistoryRecord::actor)
                .hasSize(3)
                .containsOnly(Subject.of("job", "move")));
  }

  @Test
  void anInterruptedRunGoesOnWhereItStopped() {
    List<Folder> folders =
        LongStream.range(0, 5)
            .mapToObj(id -> folder(id, list -> add(list, 1, user("bob"), true)))
            .toList();
    List<Maintenance.Progress> reports = new ArrayList<>();
    Maintenance maintenance = Maintenance.of(unit.factory()).batchSize(2);
    SpringAclMapping failing =
        Office.mapping()
            .principals(
                name -> {
                  if (!reports.isEmpty()) {
                    throw new IllegalStateException("the directory is down");
                  }
                  return Subject.of("Account", (name.equals("ann") ? ann : bob).id.toString());
                });
    assertThatThrownBy(
            () -> maintenance.onProgress(reports::add).importSpringAcl(failing, findings::add))
        .hasMessage("the directory is down");
    assertThat(folders)
        .map(folder -> can(bob, READ, folder))
        .containsExactly(true, true, false, false, false);

    Maintenance.Progress rest =
        maintenance
            .startingAfter(reports.get(0).lastId())
            .importSpringAcl(Office.mapping(), findings::add);
    assertThat(rest.examined()).isEqualTo(3);
    assertThat(folders).allMatch(folder -> can(bob, READ, folder));
    assertThat(run(Office.mapping()).written()).isZero();
    assertThat(findings).isEmpty();
  }

  @Test
  void aSecondRunDoesNotTakeBackADenial() {
    Folder folder = folder(1, list -> add(list, 1, user("bob"), true));
    run(Office.mapping());
    unit.run(
        em -> {
          Acl.of(em).on(folder).deny(READ, bob);
          Acl.of(em).on(folder).allow(WRITE, bob);
        });
    run(Office.mapping());
    assertThat(can(bob, READ, folder)).isFalse();
    assertThat(findings)
        .extracting(ImportFinding::kind, ImportFinding::route, ImportFinding::mayAllowMore)
        .containsExactlyInAnyOrder(
            tuple(ImportFinding.Kind.EDITED, READ, false),
            tuple(ImportFinding.Kind.EDITED, WRITE, true));
  }

  @Test
  void aSubjectThatIsDeletedMeanwhileKeepsNoGrant() {
    folder(1, list -> add(list, 1, user("bob"), true));
    List<CompletableFuture<Void>> job = new ArrayList<>();
    unit.run(
        em -> {
          em.remove(em.find(Account.class, bob.id));
          em.flush();
          job.add(new Sessions(database).startBeside(() -> run(Office.mapping())));
        });
    job.get(0).join();
    assertThat(database.column("select subject from " + Stored.ENTRIES + " where not seeded"))
        .containsExactly("Account:" + ann.id);
  }

  @Test
  void aBatchTakesTheSameStatementsHoweverManyListsItHolds() {
    assumeTrue(engine != Engine.H2, "it locks the subjects one by one");
    List<Integer> counts = new ArrayList<>();
    for (long id = 0; id < 30; id++) {
      String name = unit.persist(new Account("user" + id)).username;
      Folder parent = unit.persist(new Folder(100 + id, null));
      MutableAcl above = spring.create(identity(parent), name, list -> {});
      spring.create(
          identity(unit.persist(new Folder(id, parent))),
          name,
          list -> {
            list.setParent(above);
            add(list, 1, authority("ROLE_" + name), true);
          });
      if (id == 2 || id == 29) {
        Maintenance.of(unit.factory()).dryRun().importSpringAcl(Office.mapping(), findings::add);
        counts.add(unit.statements(() -> run(Office.mapping())).size());
      }
    }
    assertThat(counts.get(1)).isLessThanOrEqualTo(counts.get(0));
  }

  @Test
  void theTablesCanLiveInAnotherSchema() {
    Folder folder = folder(1, list -> add(list, 1, user("bob"), true));
    String schema = "old_" + database.name();
    database.execute("create schema " + schema);
    try {
      for (String table : List.of("acl_class", "acl_sid", "acl_object_identity", "acl_entry")) {
        assertThatThrownBy(() -> run(Office.mapping().inSchema(schema)))
            .hasMessageContaining(schema + "." + table + " cannot be read");
        database.execute("create table %s.%2$s as select * from %2$s".formatted(schema, table));
      }
      database.execute("delete from acl_entry");
      run(Office.mapping().inSchema(schema));
    } finally {
      database.execute("drop schema " + schema + (engine.isMySqlFamily() ? "" : " cascade"));
    }
    assertThat(can(bob, READ, folder)).isTrue();
  }

  @Test
  void aMistakeInTheMappingStopsTheJobBeforeItWrites() {
    folder(1, list -> add(list, 1, user("bob"), true));
    Map<String, Supplier<SpringAclMapping>> mistakes =
        Map.of(
            "call permission", SpringAclMapping::create,
            "call authorities",
                () -> SpringAclMapping.create().permission(1, READ).principals(name -> null),
            "did you mean \"files#write\"", () -> Office.mapping().permission(4, "files#wrote"),
            "The masks 1 and 16 both lead to", () -> Office.mapping().permission(16, READ),
            "did you mean \"username\"",
                () -> Office.mapping().principals(Account.class, "userName"),
            "is no String", () -> Office.mapping().principals(Account.class, "id"),
            "@Permitted", () -> Office.mapping().principals(Folder.class, "id"),
            "@Permittable", () -> Office.mapping().type("Old", Account.class),
            "no plain name", () -> Office.mapping().inSchema("a; drop table acl_entry"));
    mistakes.forEach(
        (message, mapping) ->
            assertThatIllegalArgumentException()
                .isThrownBy(() -> run(mapping.get()))
                .withMessageContaining(message));
    assertThatIllegalArgumentException()
        .isThrownBy(
            () ->
                Maintenance.of(unit.factory())
                    .startingAfter("x")
                    .importSpringAcl(Office.mapping(), findings::add))
        .withMessageContaining("progress report");
    assertThat(database.count(Stored.ENTRIES + " where not seeded")).isZero();
  }
}
