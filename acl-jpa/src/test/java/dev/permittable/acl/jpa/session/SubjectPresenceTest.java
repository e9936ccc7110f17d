package dev.permittable.acl.jpa.session;

import static dev.permittable.acl.Access.ALLOW;
import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.permittable.acl.Decision;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.hibernate.Hibernate;
import org.hibernate.annotations.OnDelete;
import org.hibernate.annotations.OnDeleteAction;
import org.hibernate.annotations.SQLRestriction;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** An actor or a group counts only while its row exists and its restrictions admit it. */
class SubjectPresenceTest extends InTransaction {
  private static final String READ = "docs#read";
  private static final String EDIT = "docs#edit";

  @Entity(name = "Org")
  static class Org {
    @Id Long id = 1L;
  }

  @Entity(name = "Team")
  @Permitted
  @SQLRestriction("archived = false")
  static class Team {
    @Id Long id = 1L;
    boolean archived;
  }

  @Entity(name = "Guild")
  @Permitted
  @SoftDelete
  static class Guild {
    @Id Long id = 1L;
  }

  @Entity(name = "Person")
  @Permitted(groups = {"team", "guilds"})
  @SQLRestriction("active = true")
  static class Person {
    @Id Long id = 1L;
    boolean active = true;

    @ManyToOne(fetch = LAZY)
    Team team;

    @ManyToMany Set<Guild> guilds = new HashSet<>();
  }

  @Entity(name = "Staff")
  @Permitted
  static class Staff {
    @Id Long id = 1L;

    @ManyToOne(fetch = LAZY)
    @OnDelete(action = OnDeleteAction.CASCADE)
    Org org;
  }

  @Entity(name = "Doc")
  @Permittable(
      masks = {@Mask(route = READ, everyone = ALLOW), @Mask(route = EDIT, owner = "author")})
  static class Doc {
    @Id Long id = 1L;

    @ManyToOne(fetch = LAZY)
    Person author;
  }

  private final Subject named = Subject.of("Person", "1");
  private Person ann;
  private Doc doc;

  @Override
  protected Setup setup() {
    return Setup.of(Org.class, Team.class, Guild.class, Person.class, Staff.class, Doc.class)
        .with("permittable.unregistered_actions", "public");
  }

  @BeforeEach
  void annWritesADocument() {
    ann = new Person();
    ann.team = save(new Team());
    ann.guilds.add(save(new Guild()));
    save(ann);
    doc = new Doc();
    doc.author = ann;
    save(doc);
    commit();
  }

  private void sql(String statement) {
    em.createNativeQuery(statement).executeUpdate();
    commit();
  }

  @Test
  void aDeactivatedActorIsDeniedEverythingUntilItIsRestored() {
    acl.on(doc).deny(READ, ann.team);
    give(ann, "admin");
    roles.grant("admin", "reports#view");
    sql("update Person set active = false");

    for (Object form : List.of(named, ann, em.getReference(Person.class, 1L))) {
      Actor actor = acl.as(form).withRoles(List.of("admin"));
      assertAllowed(actor, READ, Doc.class);
      assertAllowed(actor, EDIT, Doc.class);
      assertThat(actor.explain(READ, doc).cause()).isEqualTo(Decision.Cause.ABSENT_ACTOR);
      assertThat(actor.roles()).isEmpty();
      assertThat(
              List.of(
                  actor.can("reports#view"),
                  actor.can("unregistered"),
                  actor.can(READ, Doc.class),
                  actor.couldEver(READ, Doc.class)))
          .containsOnly(false);
      assertThat(actor.writableFields(EDIT, doc)).isEmpty();
    }
    assertThat(acl.whoCan(EDIT, doc, "Person", 0, 10)).isEmpty();
    assertThat(acl.on(doc).permission(READ, ann.team)).isFalse();

    sql("update Person set active = true");
    assertAllowed(acl.as(named), READ, Doc.class);
    assertAllowed(acl.as(named), EDIT, Doc.class, doc);
    assertThat(acl.as(named).roles()).containsExactly("admin");
  }

  @Test
  void aManagedActorGoesWithTheFlushThatAListCauses() {
    Person managed = em.find(Person.class, 1L);
    Actor actor = acl.as(managed);
    assertThat(actor.can(EDIT, doc)).isTrue();

    managed.active = false;
    assertThat(actor.can(EDIT, doc)).as("while it awaits its flush").isTrue();
    assertAllowed(actor, READ, Doc.class);
  }

  @Test
  void anActorThatTheDatabaseDeletedHoldsNoRole() {
    Staff boss = new Staff();
    boss.org = save(new Org());
    give(save(boss), "admin");
    commit();
    em.remove(em.find(Org.class, 1L));
    commit();

    for (Object form : List.of(Subject.of("Staff", "1"), boss, new Staff())) {
      assertThat(acl.as(form).hasAnyRole("admin")).isFalse();
      assertAllowed(acl.as(form), READ, Doc.class);
    }
  }

  @Test
  void aRemovedActorIsDeniedBeforeTheFlushAndBackAfterAPersist() {
    Staff boss = save(new Staff());
    commit();
    Staff managed = em.find(Staff.class, 1L);
    Doc loaded = em.find(Doc.class, 1L);
    List<Actor> forms = List.of(acl.as(Subject.of("Staff", "1")), acl.as(boss), acl.as(managed));
    assertThat(forms).allMatch(actor -> actor.can(READ, loaded));

    em.remove(managed);
    assertThat(forms).noneMatch(actor -> actor.can(READ, loaded));
    em.persist(managed);
    assertThat(forms).allMatch(actor -> actor.can(READ, loaded));
  }

  @Test
  void anObjectThatWasNeverPersistedGetsWhatEveryoneGetsButItsBareIdNothing() {
    assertAllowed(acl.as(new Staff()), READ, Doc.class, doc);
    assertAllowed(acl.as(Subject.of("Staff", "1")), READ, Doc.class);
    assertAllowed(acl.as(Subject.of("Staff", "no number")), READ, Doc.class);
  }

  @Test
  void anAbsentGroupGivesNoEntryAndNoRole() {
    Guild guild = ann.guilds.iterator().next();
    acl.on(doc).deny(READ, ann.team);
    give(ann.team, "reviewer");
    give(guild, "voter");
    commit();
    assertAllowed(acl.as(named), READ, Doc.class);
    assertThat(acl.as(named).roles()).containsOnly("reviewer", "voter");

    Hibernate.unproxy(em.find(Team.class, 1L), Team.class).archived = true;
    em.flush();
    assertThat(acl.as(named).roles()).containsOnly("voter");
    sql("update Guild set deleted = true");
    assertThat(acl.as(named).roles()).isEmpty();
    assertAllowed(acl.as(named), READ, Doc.class, doc);
    assertThat(acl.whoCan(READ, doc, "Person", 0, 10)).containsExactly(named);
  }

  @Test
  void accessCanBeTakenFromAnAbsentSubjectButNotGiven() {
    give(ann, "admin");
    sql("update Person set active = false");

    assertThatIllegalArgumentException()
        .isThrownBy(() -> acl.on(doc).allow(EDIT, named))
        .withMessageContaining("restore it first");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> roles.assign(ann, "admin"))
        .withMessageContaining("restore it first");
    assertThat(acl.on(doc).findSubject(named)).isEmpty();
    acl.on(doc).deny(EDIT, named);
    roles.unassign(named, "admin");

    sql("update Person set active = true");
    assertAllowed(acl.as(named), EDIT, Doc.class);
    assertThat(acl.as(named).roles()).isEmpty();
  }

  @Test
  void aSubjectThatStartsOutHiddenCanBeGivenItsRolesAsItIsCreated() {
    Person invited = new Person();
    invited.id = 2L;
    invited.active = false;
    give(save(invited), "member");
    commit();

    assertThat(acl.as(invited).roles()).isEmpty();
    sql("update Person set active = true");
    assertThat(acl.as(invited).roles()).containsExactly("member");
  }

  @Test
  void presenceAddsNoStatementForALoadedActor() {
    Person loaded =
        em.createQuery("from Person p left join fetch p.guilds", Person.class).getSingleResult();
    Doc managed = em.find(Doc.class, 1L);
    Runnable check = () -> assertThat(acl.as(loaded).can(EDIT, managed)).isTrue();

    assertThat(unit.statements(check)).hasSize(1);
    assertThat(unit.statements(check)).isEmpty();
  }
}
