package dev.permittable.acl.jpa.springacl;

import static dev.permittable.acl.jpa.ImportFinding.Kind.NO_LIST;
import static dev.permittable.acl.jpa.ImportFinding.Kind.OLD_SEED;
import static dev.permittable.acl.jpa.ImportFinding.Kind.OVERLAPPING_MASK;
import static dev.permittable.acl.jpa.springacl.Office.READ;
import static dev.permittable.acl.jpa.springacl.Office.WRITE;
import static dev.permittable.acl.jpa.springacl.Office.identity;
import static dev.permittable.acl.jpa.springacl.SpringAcl.add;
import static dev.permittable.acl.jpa.springacl.SpringAcl.grants;
import static dev.permittable.acl.jpa.springacl.SpringAcl.user;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.ImportFinding;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.SpringAclMapping;
import dev.permittable.acl.jpa.springacl.Office.Folder;
import dev.permittable.acl.jpa.springacl.Office.Paper;
import dev.permittable.acl.jpa.support.Setup;
import java.util.List;
import java.util.UUID;
import org.assertj.core.groups.Tuple;
import org.junit.jupiter.api.Test;
import org.springframework.security.acls.model.MutableAcl;
import org.springframework.security.acls.model.Sid;

/** Differences from Spring that neither its lists nor today's masks show by themselves. */
class HiddenDifferencesTest extends ImportContract {
  private static final List<Sid> BOB = List.of(user("bob"));

  @Override
  protected Setup setup() {
    return Office.setup();
  }

  private void assertFound(Tuple... found) {
    assertThat(findings)
        .extracting(
            ImportFinding::kind, one -> String.valueOf(one.entity()), ImportFinding::mayAllowMore)
        .containsExactlyInAnyOrder(found);
  }

  @Test
  void whatAnEarlierMaskSeededForEveryoneGivesWayToTheList() {
    Folder top = unit.persist(new Folder(1, null));
    Folder below = unit.persist(new Folder(2, top));
    MutableAcl above = spring.create(identity(top), "ann", list -> add(list, 1, user("bob"), true));
    MutableAcl inheriting = spring.create(identity(below), "ann", list -> list.setParent(above));
    Office.seed(database, top, "*", WRITE, true);
    Office.seed(database, top, "*", READ, true);
    Office.seed(database, below, "*", READ, false);
    run(Office.mapping());
    assertThat(can(bob, WRITE, top)).isEqualTo(grants(above, 2, BOB)).isFalse();
    assertThat(can(ann, READ, top)).isEqualTo(grants(above, 1, List.of(user("ann")))).isFalse();
    assertThat(can(bob, READ, below)).isEqualTo(grants(inheriting, 1, BOB)).isTrue();
    assertThat(run(Office.mapping()).written()).isZero();
    assertThat(findings).isEmpty();
  }

  @Test
  void whatItSeededForASubjectIsReportedUntilTheMaskIsAppliedAgain() {
    Folder folder = folder(1, list -> {});
    Office.seed(database, folder, "role:editor", WRITE, true);
    Office.seed(database, folder, "role:banned", READ, false);
    run(Office.mapping());
    assertFound(tuple(OLD_SEED, "Folder 1", true), tuple(OLD_SEED, "Folder 1", false));
    findings.clear();
    Maintenance.of(unit.factory()).reapplyMask(Folder.class);
    run(Office.mapping());
    assertThat(findings).isEmpty();
    assertThat(can(Subject.role("editor"), WRITE, folder)).isFalse();
  }

  @Test
  void anEntityWithNoListAndNoParentIsReportedIfAnEntryAllows() {
    unit.persist(new Folder(1, null));
    Office.seed(database, unit.persist(new Folder(2, null)), "*", WRITE, true);
    run(Office.mapping());
    assertFound(tuple(NO_LIST, "Folder 2", true));
  }

  @Test
  void soIsAChildOfAClassThatSpringHasNeverSeen() {
    Folder folder = folder(1, list -> add(list, 2, user("bob"), true));
    Paper paper = unit.persist(new Paper(UUID.randomUUID(), folder));
    run(Office.mapping());
    assertThat(can(bob, WRITE, paper)).isTrue();
    assertFound(tuple(NO_LIST, "Paper " + paper.id, true));
  }

  @Test
  void whereBitwiseStrategiesDisagreeTheStricterAnswerIsTakenAndReported() {
    Folder top = unit.persist(new Folder(1, null));
    Folder below = unit.persist(new Folder(2, top));
    try (SpringAcl bitwise = new SpringAcl(database, false, true)) {
      MutableAcl above =
          bitwise.create(identity(top), "ann", list -> add(list, 1, user("bob"), true));
      MutableAcl denying =
          bitwise.create(
              identity(below),
              "ann",
              list -> {
                list.setParent(above);
                add(list, 3, user("bob"), false);
              });
      assertThat(grants(denying, 1, BOB)).isTrue();
      assertThat(grants(above, 3, BOB)).isTrue();
    }
    run(
        SpringAclMapping.create()
            .permission(1, READ)
            .permission(3, WRITE)
            .principals(Office.Account.class, "username")
            .authorities(Subject::role)
            .bitwise());
    assertThat(can(bob, READ, below)).isFalse();
    assertThat(can(bob, WRITE, top)).isFalse();
    assertFound(
        tuple(OVERLAPPING_MASK, "Folder 1", false), tuple(OVERLAPPING_MASK, "Folder 2", false));
    assertThat(findings).extracting(ImportFinding::route).containsExactly(WRITE, READ);
  }
}
