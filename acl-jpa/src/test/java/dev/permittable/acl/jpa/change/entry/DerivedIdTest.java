package dev.permittable.acl.jpa.change.entry;

import static dev.permittable.acl.Access.DENY;
import static dev.permittable.acl.jpa.fixture.Routes.EDIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.Maintenance;
import dev.permittable.acl.jpa.fixture.Blog;
import dev.permittable.acl.jpa.fixture.User;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.jpa.support.Stored;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.FetchType;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToOne;
import java.io.Serializable;
import java.time.LocalDate;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

/** Ids that come from an association, or hold more than numbers and text. */
class DerivedIdTest extends Contract {
  @Entity(name = "Profile")
  @Permittable(masks = @Mask(route = EDIT, everyone = DENY))
  static class Profile {
    @Id Long id;

    @MapsId
    @OneToOne(fetch = FetchType.LAZY)
    User user;
  }

  static class LineKey implements Serializable {
    Long user;
    int line;

    @Override
    public boolean equals(Object other) {
      return other instanceof LineKey key && key.user.equals(user) && key.line == line;
    }

    @Override
    public int hashCode() {
      return Objects.hash(user, line);
    }
  }

  @Entity(name = "Address")
  @IdClass(LineKey.class)
  @Permittable(masks = @Mask(route = EDIT, everyone = DENY))
  static class Address {
    @Id
    @ManyToOne(fetch = FetchType.LAZY)
    User user;

    @Id int line = 1;
  }

  enum Half {
    EARLY,
    LATE
  }

  @Embeddable
  record ShiftKey(LocalDate onDate, @Enumerated(EnumType.STRING) Half half)
      implements Serializable {}

  @Entity(name = "Shift")
  @Permittable(masks = @Mask(route = EDIT, everyone = DENY))
  static class Shift {
    @EmbeddedId ShiftKey id;
  }

  private final Subject ann = Subject.of("oidc", "ann");

  @Override
  protected Setup setup() {
    return Blog.setup(Profile.class, Address.class, Shift.class);
  }

  @Test
  void anIdMappedFromAnAssociationWorks() {
    assertWorks(
        Profile.class,
        user -> {
          Profile profile = new Profile();
          profile.user = user;
          return profile;
        });
  }

  @Test
  void anIdThatHoldsAnAssociationWorks() {
    assertWorks(
        Address.class,
        user -> {
          Address address = new Address();
          address.user = user;
          return address;
        });
  }

  @Test
  void anIdThatHoldsADateAndAnEnumWorks() {
    assertWorks(
        Shift.class,
        user -> {
          Shift shift = new Shift();
          shift.id = new ShiftKey(LocalDate.of(2030, 1, 2), user.id == 1 ? Half.EARLY : Half.LATE);
          return shift;
        });
  }

  private <T> void assertWorks(Class<T> type, Function<User, T> create) {
    T shared = unit.call(em -> persisted(em, create.apply(em.merge(new User(1)))));
    T other = unit.call(em -> persisted(em, create.apply(em.merge(new User(2)))));
    assertThat(Stored.entries(database)).isEqualTo(2);
    unit.run(em -> Acl.of(em).on(shared).allow(EDIT, ann));
    assertThat(Maintenance.of(unit.factory()).sweep().removed()).isZero();
    assertThat(Maintenance.of(unit.factory()).batchSize(1).seed(type).examined()).isEqualTo(2);
    unit.run(
        em -> {
          Acl acl = Acl.of(em);
          assertThat(acl.as(ann).filter(EDIT, List.of(shared, other))).containsExactly(shared);
          T listed = acl.as(ann).query(EDIT, type).getSingleResult();
          assertThat(acl.on(listed).entity()).isEqualTo(acl.on(shared).entity());
          em.remove(listed);
        });
    assertThat(Stored.entries(database)).isOne();
  }

  private static <T> T persisted(EntityManager em, T entity) {
    em.persist(entity);
    return entity;
  }
}
