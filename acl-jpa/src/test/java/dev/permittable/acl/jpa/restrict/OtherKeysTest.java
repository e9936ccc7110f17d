package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.Access.ALLOW;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.Column;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.LockModeType;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OrderColumn;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.hibernate.annotations.Any;
import org.hibernate.annotations.AnyDiscriminatorValue;
import org.hibernate.annotations.AnyKeyJavaClass;
import org.hibernate.annotations.NotFound;
import org.hibernate.annotations.NotFoundAction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Associations whose key Hibernate finds elsewhere than in a plain foreign key. */
class OtherKeysTest extends InTransaction {
  private static final String SEE = "things#see";

  @Embeddable
  record Place(Integer hall, Integer seat) implements Serializable {}

  interface Thing {}

  @Entity(name = "Ticket")
  @Permittable(masks = @Mask(route = SEE, everyone = ALLOW))
  static class Ticket {
    @EmbeddedId Place id;
  }

  static class PassKey implements Serializable {
    Integer zone;
    Integer serial;

    @Override
    public boolean equals(Object other) {
      return other instanceof PassKey key && zone.equals(key.zone) && serial.equals(key.serial);
    }

    @Override
    public int hashCode() {
      return serial;
    }
  }

  @Entity(name = "Pass")
  @IdClass(PassKey.class)
  @Permittable(masks = @Mask(route = SEE, everyone = ALLOW))
  static class Pass {
    @Id Integer zone;
    @Id Integer serial;
  }

  @Entity(name = "Coat")
  @Permittable(masks = @Mask(route = SEE, everyone = ALLOW))
  static class Coat implements Thing {
    @Id Integer id;

    @Column(unique = true)
    Integer tag;
  }

  @Entity(name = "Guest")
  static class Guest {
    @Id Integer id;
    @ManyToOne Ticket ticket;
    @ManyToOne Pass pass;

    @ManyToOne
    @JoinColumn(name = "tagged", referencedColumnName = "tag")
    Coat tagged;

    @ManyToOne
    @NotFound(action = NotFoundAction.IGNORE)
    Coat lost;

    @ManyToOne
    @JoinTable(name = "lent")
    Coat lent;

    @ManyToMany
    @JoinTable(name = "worn")
    @OrderColumn
    List<Coat> worn = new ArrayList<>();

    @ManyToMany
    @JoinTable(name = "named")
    Map<String, Coat> named = new HashMap<>();

    @ElementCollection Map<Coat, Integer> prices = new HashMap<>();

    @Any
    @AnyKeyJavaClass(Integer.class)
    @AnyDiscriminatorValue(discriminator = "coat", entity = Coat.class)
    @Column(name = "thing_type")
    @JoinColumn(name = "thing_id")
    Thing thing;
  }

  private EntityManager view;

  @Override
  protected Setup setup() {
    return Setup.of(Ticket.class, Pass.class, Coat.class, Guest.class);
  }

  /** Guest 1 has things that everyone sees, and guest 2 things that nobody does. */
  @BeforeEach
  void arrive() {
    for (int id = 1; id <= 2; id++) {
      Guest guest = new Guest();
      guest.id = id;
      guest.ticket = new Ticket();
      guest.ticket.id = new Place(id, id);
      guest.pass = new Pass();
      guest.pass.zone = guest.pass.serial = id;
      Coat coat = new Coat();
      coat.id = coat.tag = id;
      guest.thing = guest.tagged = guest.lost = guest.lent = coat;
      guest.worn.add(coat);
      guest.named.put("own", coat);
      List.of(guest.ticket, guest.pass, coat, guest).forEach(this::save);
      if (id == 2) {
        acl.onAll(List.of(guest.ticket, guest.pass, coat)).deny(SEE);
      }
    }
    commit();
    view =
        acl.anonymous()
            .restrict(Ticket.class, SEE)
            .restrict(Pass.class, SEE)
            .restrict(Coat.class, SEE);
  }

  @ParameterizedTest
  @CsvSource({
    "ticket, id.seat",
    "pass, serial",
    "tagged, tag",
    "tagged, id",
    "lost, id",
    "lent, id"
  })
  void noKeyOfAHiddenEntityShows(String association, String key) {
    for (String jpql :
        List.of(
            "select g.%1$s.%2$s from Guest g",
            "select x.%2$s from Guest g left join g.%1$s x",
            "select max(x.%2$s) from Guest g left join g.%1$s x",
            "select g.id from Guest g where g.%1$s.%2$s > 0",
            "select g.id from Guest g where g.%1$s is not null",
            "select case when g.%1$s is not null then g.id end from Guest g",
            "select g.id from Guest g left join g.%1$s x where x.%2$s > 0",
            "select g.id from Guest g left join g.%1$s x where x is not null",
            "select count(x.%2$s) from Guest g left join g.%1$s x",
            "select o.id from Guest g left join g.%1$s x join Guest o on o.id = x.%2$s",
            "select g.id from Guest g left join g.%1$s x, Guest o where o.%1$s = x")) {
      String query = jpql.formatted(association, key);
      assertThat(values(query)).as(query).containsExactly("1");
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select g.worn[0].id from Guest g",
        "select g.named['own'].tag from Guest g",
        "select value(n).id from Guest g left join g.named n",
        "select count(key(n)) from Guest g left join g.named n",
        "select count(index(w)) from Guest g left join g.worn w",
        "select sum(size(g.named)) from Guest g"
      })
  void listsAndMapsLoseTheirHiddenElements(String jpql) {
    assertThat(values(jpql)).containsExactly("1");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "select key(p) from Guest g join g.prices p",
        "select size(g.prices) from Guest g",
        "select max(index(g.worn)) from Guest g",
        "select g.thing from Guest g",
        "select g.id from Guest g where type(g.thing) = Coat"
      })
  void keysOfMapsAndUntypedAssociationsAreRefused(String jpql) {
    assertThatThrownBy(() -> view.createQuery(jpql))
        .hasMessageStartingWith("The query cannot be restricted");
  }

  @Test
  void aCompositeIdIsFoundUnderALock() {
    assertThat(view.find(Ticket.class, new Place(1, 1), LockModeType.PESSIMISTIC_WRITE))
        .isNotNull();
    assertThat(view.find(Ticket.class, new Place(2, 2), LockModeType.PESSIMISTIC_WRITE)).isNull();
  }

  private List<String> values(String jpql) {
    List<?> rows = view.createQuery(jpql).getResultList();
    return rows.stream().filter(Objects::nonNull).map(String::valueOf).toList();
  }
}
