package dev.permittable.acl.jpa.session;

import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.TypedQuery;
import java.util.HashSet;
import java.util.Set;
import org.hibernate.Session;
import org.hibernate.annotations.Filter;
import org.hibernate.annotations.FilterDef;
import org.hibernate.annotations.NotFound;
import org.hibernate.annotations.NotFoundAction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A {@code @Filter} narrows the caller's own query, and changes nobody's rights. */
class EnabledFilterTest extends InTransaction {
  private static final String READ = "docs#read";

  @Entity(name = "Team")
  @Permitted
  static class Team {
    @Id Long id = 1L;
    boolean listed;
  }

  @Entity(name = "Club")
  @Permitted
  @FilterDef(name = "byKey", applyToLoadByKey = true)
  @Filter(name = "byKey", condition = "listed = true")
  static class Club {
    @Id Long id = 1L;
    boolean listed;
  }

  @Entity(name = "Person")
  @Permitted(groups = {"teams", "club"})
  static class Person {
    @Id Long id = 1L;

    @ManyToMany
    @Filter(name = "listed", condition = "listed = true")
    Set<Team> teams = new HashSet<>();

    @ManyToOne
    @NotFound(action = NotFoundAction.IGNORE)
    Club club;
  }

  @Entity(name = "Folder")
  @FilterDef(name = "listed")
  @Filter(name = "listed", condition = "listed = true")
  @Permittable(parent = "parent", masks = @Mask(route = READ))
  static class Folder {
    @Id Long id;
    boolean listed;

    @ManyToOne(fetch = LAZY)
    Folder parent;
  }

  private Person ann;
  private Team team;
  private Folder top;
  private Folder child;

  @Override
  protected Setup setup() {
    return Setup.of(Team.class, Club.class, Person.class, Folder.class);
  }

  @BeforeEach
  void shareAnUnlistedFolder() {
    team = save(new Team());
    ann = new Person();
    ann.teams.add(team);
    ann.club = save(new Club());
    save(ann);
    top = new Folder();
    top.id = 1L;
    child = new Folder();
    child.id = 2L;
    child.listed = true;
    child.parent = save(top);
    save(child);
    acl.on(top).allow(READ);
    commit();
  }

  private Session session() {
    return em.unwrap(Session.class);
  }

  @Test
  void aFilterOnTheGroupsLiftsNoDenial() {
    acl.on(top).deny(READ, team);
    session().enableFilter("listed");
    assertAllowed(acl.as(ann), READ, Folder.class);
    assertThat(acl.whoCan(READ, child, Person.class, 0, 10)).isEmpty();

    Person managed = em.find(Person.class, 1L);
    assertThat(managed.teams).as("the application's own view").isEmpty();
    session().disableFilter("listed");
    assertAllowed(acl.as(managed), READ, Folder.class);
  }

  @Test
  void changesInMemoryCountBesideWhatAFilterKeptOut() {
    acl.on(top).deny(READ, team);
    Person managed = em.find(Person.class, 1L);
    assertThat(acl.as(managed).can(READ, top)).isFalse();
    managed.teams.clear();
    assertThat(acl.as(managed).can(READ, top)).isTrue();
    em.flush();
    assertThat(acl.as(managed).can(READ, top)).isTrue();
  }

  @Test
  void aFilterThatEmptiesAToOneAssociationLiftsNoDenial() {
    acl.on(top).deny(READ, ann.club);
    commit();
    session().enableFilter("byKey");
    Person managed = em.find(Person.class, 1L);
    if (org.hibernate.Version.getVersionString().startsWith("7.4")) {
      assertThat(managed.club).isNull();
    }
    assertAllowed(acl.as(managed), READ, Folder.class);
  }

  @Test
  void aFilteredParentStillSharesAndTheFilterStillNarrows() {
    TypedQuery<Folder> builtBefore = acl.as(ann).query(READ, Folder.class);
    session().enableFilter("listed");

    assertAllowed(acl.as(ann), READ, Folder.class, child);
    assertThat(ids(builtBefore.getResultList())).containsExactly(2L);
    assertThat(acl.as(ann).can(READ, top)).isTrue();
    assertThat(session().getEnabledFilter("listed")).isNotNull();
  }
}
