package dev.permittable.acl.jpa.decide.rule;

import static dev.permittable.acl.rule.Rules.attribute;
import static jakarta.persistence.FetchType.LAZY;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.Permitted;
import dev.permittable.acl.Subject;
import dev.permittable.acl.jpa.Actor;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.fixture.Routes;
import dev.permittable.acl.jpa.support.Setup;
import dev.permittable.acl.rule.Policy;
import dev.permittable.acl.rule.Rules;
import jakarta.persistence.Column;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.EmbeddedId;
import jakarta.persistence.Entity;
import jakarta.persistence.EnumType;
import jakarta.persistence.Enumerated;
import jakarta.persistence.Id;
import jakarta.persistence.IdClass;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.MapsId;
import jakarta.persistence.OneToMany;
import jakarta.persistence.OneToOne;
import java.io.Serializable;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;
import org.hibernate.Hibernate;
import org.hibernate.annotations.SQLRestriction;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Where a column is mapped twice, checks go by the mapping that writes it, as lists do. */
class TwoMappingsTest extends InTransaction {
  private static final String READ = "cards#read";
  private static final String EDIT = "cards#edit";
  private static final String SORT = "cards#sort";
  private static final String OPEN = "cards#open";

  @Entity(name = "Crew")
  @Permitted
  static class Crew {
    @Id Long id;

    @Column(unique = true)
    String code;
  }

  @Entity(name = "Hand")
  @Permitted(groups = "crew", roles = "dutyName")
  static class Hand {
    @Id Long id;

    @Column(name = "crew_code")
    String crewCode;

    @ManyToOne
    @JoinColumn(
        name = "crew_code",
        referencedColumnName = "code",
        insertable = false,
        updatable = false)
    Crew crew;

    @Column(name = "duty")
    String duty;

    @Column(name = "duty", insertable = false, updatable = false)
    String dutyName;
  }

  @Entity(name = "Box")
  @Permittable(masks = @Mask(route = READ))
  static class Box {
    @Id Long id;
    boolean unlocked;

    @OneToMany
    @JoinColumn(name = "box_id")
    Set<Chip> chips = new HashSet<>();
  }

  @Embeddable
  static class Credit {
    @ManyToOne(fetch = LAZY)
    @JoinColumn(name = "author_id", insertable = false, updatable = false)
    Hand author;
  }

  enum Stage {
    DRAFT,
    DONE
  }

  @Entity(name = "Card")
  @Permittable(
      parent = "box",
      policy = Sorting.class,
      masks = {@Mask(route = {READ, SORT, OPEN}), @Mask(route = EDIT, owner = "credit.author")})
  static class Card {
    @Id Long id = 1L;

    @Column(name = "box_id")
    Long boxId;

    @ManyToOne(fetch = LAZY)
    @JoinColumn(name = "box_id", insertable = false, updatable = false)
    Box box;

    @Column(name = "author_id")
    Long authorId;

    @Embedded Credit credit;

    @ManyToOne(fetch = LAZY)
    @JoinColumn(name = "crew_id")
    Crew crew;

    @Column(name = "crew_id", columnDefinition = "bigint", insertable = false, updatable = false)
    Integer crewId;

    @Column(name = "stage", columnDefinition = "varchar(10)")
    @Enumerated(EnumType.STRING)
    Stage stage;

    @Column(name = "stage", columnDefinition = "varchar(10)", insertable = false, updatable = false)
    String stageName;
  }

  static class Sorting implements Policy {
    @Override
    public void define(Routes routes) {
      routes
          .on(SORT)
          .allow(Rules.any(attribute("crewId").is(1), attribute("stageName").is("DONE")));
      routes.on(OPEN).allow(attribute("box.unlocked").is(true));
    }
  }

  /** Its key is written by the collection of its box. */
  @Entity(name = "Chip")
  @Permittable(parent = "box", masks = @Mask(route = READ))
  static class Chip {
    @Id Long id = 1L;

    @ManyToOne(fetch = LAZY)
    @JoinColumn(name = "box_id", insertable = false, updatable = false)
    Box box;
  }

  @Embeddable
  record Place(@Column(name = "box_id") Long boxId, @Column(name = "slot") Integer slot)
      implements Serializable {}

  @Entity(name = "Tray")
  @Permittable(parent = "box", masks = @Mask(route = READ))
  static class Tray {
    @EmbeddedId Place id;

    @ManyToOne(fetch = LAZY)
    @JoinColumn(name = "box_id", insertable = false, updatable = false)
    Box box;
  }

  @Entity(name = "Pin")
  @Permittable(parent = "tray", masks = @Mask(route = READ))
  static class Pin {
    @Id Long id = 1L;

    @Column(name = "tray_box")
    Long trayBox;

    @Column(name = "tray_slot")
    Integer traySlot;

    @ManyToOne(fetch = LAZY)
    @JoinColumn(
        name = "tray_slot",
        referencedColumnName = "slot",
        insertable = false,
        updatable = false)
    @JoinColumn(
        name = "tray_box",
        referencedColumnName = "box_id",
        insertable = false,
        updatable = false)
    Tray tray;
  }

  /** Its key is written once, and never updated. */
  @Entity(name = "Seal")
  @Permittable(parent = "box", masks = @Mask(route = READ))
  static class Seal {
    @Id Long id = 1L;

    @Column(name = "box_id", updatable = false)
    Long boxId;

    @ManyToOne(fetch = LAZY)
    @JoinColumn(name = "box_id", insertable = false, updatable = false)
    Box box;
  }

  @Entity(name = "Shelf")
  @IdClass(Place.class)
  @SQLRestriction("slot > 0")
  @Permittable(masks = @Mask(route = READ, allow = "Hand:1"))
  static class Shelf {
    @Id
    @Column(name = "box_id")
    Long boxId;

    @Id Integer slot;
  }

  @Entity(name = "Peg")
  @Permittable(parent = "shelf", masks = @Mask(route = READ))
  static class Peg {
    @Id Long id = 1L;

    @Column(name = "shelf_box")
    Long shelfBox = 1L;

    @Column(name = "shelf_slot")
    Integer shelfSlot = 0;

    @ManyToOne(fetch = LAZY)
    @JoinColumn(
        name = "shelf_box",
        referencedColumnName = "box_id",
        insertable = false,
        updatable = false)
    @JoinColumn(
        name = "shelf_slot",
        referencedColumnName = "slot",
        insertable = false,
        updatable = false)
    Shelf shelf;
  }

  @Entity(name = "Lid")
  @Permittable(parent = "box", masks = @Mask(route = READ))
  static class Lid {
    @Id Long id;

    @MapsId
    @OneToOne(fetch = LAZY)
    Box box;
  }

  private Actor ann;
  private Actor bob;

  @Override
  protected Setup setup() {
    return Setup.of(
        Crew.class,
        Hand.class,
        Box.class,
        Card.class,
        Chip.class,
        Tray.class,
        Pin.class,
        Seal.class,
        Shelf.class,
        Peg.class,
        Lid.class);
  }

  @BeforeEach
  void giveAnnTheFirstBoxAndBobTheSecond() {
    for (long id = 1; id <= 2; id++) {
      Crew crew = new Crew();
      Hand hand = new Hand();
      Box box = new Box();
      crew.id = hand.id = box.id = id;
      crew.code = "c" + id;
      box.unlocked = id == 1;
      save(crew);
      acl.on(save(box)).allow(READ, save(hand));
    }
    commit();
    ann = acl.as(Subject.of("Hand", "1"));
    bob = acl.as(Subject.of("Hand", "2"));
  }

  private Card storedCard(Consumer<Card> fill) {
    Card card = new Card();
    fill.accept(card);
    save(card);
    commit();
    return em.find(Card.class, 1L);
  }

  /** Asks before the flush, and then compares checks with the list. */
  private void assertAnswer(Actor actor, String route, Object entity, boolean allowed) {
    assertThat(actor.can(route, entity)).as("at once").isEqualTo(allowed);
    em.flush();
    assertAllowed(actor, route, entity.getClass(), allowed ? new Object[] {entity} : new Object[0]);
  }

  @Test
  void theParentFollowsItsKey() {
    Card card = storedCard(one -> one.boxId = 1L);
    assertAnswer(ann, READ, card, true);
    card.boxId = 2L;
    assertAnswer(ann, READ, card, false);
    assertAnswer(bob, READ, card, true);
    assertThat(acl.parentOf(card)).containsSame(Hibernate.unproxy(em.find(Box.class, 2L)));
    assertThat(acl.whoCan(READ, card, "Hand", 0, 9)).containsExactly(bob.subject());
    card.boxId = null;
    assertAnswer(ann, READ, card, false);
  }

  @Test
  void settingOnlyTheReadOnlyAssociationMovesNothing() {
    Card card = storedCard(one -> one.boxId = 1L);
    card.box = em.find(Box.class, 2L);
    assertAnswer(bob, READ, card, false);
    assertAnswer(ann, READ, card, true);
  }

  @Test
  void aNewEntityHasTheParentOfItsKey() {
    Card card = new Card();
    card.boxId = 2L;
    assertThat(bob.can(READ, card)).isTrue();
    assertAnswer(bob, READ, save(card), true);
  }

  @Test
  void anUnchangedKeyCostsNoStatement() {
    Card card = storedCard(one -> one.boxId = 1L);
    ann.can(READ, card);
    assertThat(unit.statements(() -> ann.can(READ, card))).isEmpty();
  }

  @Test
  void anOwnerInAnEmbeddableFollowsItsKey() {
    Card card = storedCard(one -> {});
    card.authorId = 1L;
    assertAnswer(ann, EDIT, card, true);
    commit();
    card = em.find(Card.class, 1L);
    card.authorId = 2L;
    assertAnswer(ann, EDIT, card, false);
    assertAnswer(bob, EDIT, card, true);
  }

  @Test
  void soDoesARuleThatGoesThroughTheAssociation() {
    Card card = storedCard(one -> one.boxId = 1L);
    assertAnswer(ann, OPEN, card, true);
    card.boxId = 2L;
    assertAnswer(ann, OPEN, card, false);
  }

  @Test
  void aReadOnlyKeyFollowsItsAssociation() {
    Card card = storedCard(one -> one.crew = em.find(Crew.class, 1L));
    card.crew = em.getReference(Crew.class, 2L);
    assertAnswer(ann, SORT, card, false);
    card.crew = em.getReference(Crew.class, 1L);
    assertAnswer(ann, SORT, card, true);
  }

  @Test
  void aValueOfAnotherTypeIsReadFromTheRow() {
    Card card = storedCard(one -> one.stage = Stage.DONE);
    assertAnswer(ann, SORT, card, true);
    card.stage = Stage.DRAFT;
    em.flush();
    assertAnswer(ann, SORT, card, false);
  }

  @Test
  void aGroupFollowsABusinessKeyAndARoleItsColumn() {
    Card card = storedCard(one -> {});
    acl.on(card).allow(READ, Subject.of("Crew", "1"));
    acl.on(card).allow(EDIT, Subject.role("clerk"));
    Hand hand = em.find(Hand.class, 1L);
    hand.crewCode = "c1";
    hand.duty = "clerk";
    assertAnswer(ann, EDIT, card, true);
    assertAnswer(ann, READ, card, true);
    commit();
    card = em.find(Card.class, 1L);
    hand = em.find(Hand.class, 1L);
    hand.crewCode = "c2";
    hand.duty = null;
    assertAnswer(ann, READ, card, false);
    assertAnswer(ann, EDIT, card, false);
  }

  @Test
  void aKeyMayBePartOfTheIdOrHaveSeveralColumns() {
    for (long box = 1; box <= 2; box++) {
      Tray tray = new Tray();
      tray.id = new Place(box, 7);
      assertThat(ann.can(READ, save(tray))).isEqualTo(box == 1);
    }
    em.flush();
    Pin pin = new Pin();
    pin.trayBox = 1L;
    pin.traySlot = 7;
    assertAnswer(ann, READ, save(pin), true);
    commit();
    pin = em.find(Pin.class, 1L);
    pin.trayBox = 2L;
    assertAnswer(ann, READ, pin, false);
    assertAnswer(bob, READ, pin, true);
  }

  @Test
  void aKeyThatIsNeverUpdatedStaysAsStored() {
    Seal seal = new Seal();
    seal.boxId = 1L;
    assertAnswer(ann, READ, save(seal), true);
    seal.boxId = 2L;
    assertAnswer(bob, READ, seal, false);
    assertAnswer(ann, READ, seal, true);
  }

  @Test
  void aKeyThatTheParentsCollectionWritesCountsFromItsFlush() {
    Chip chip = save(new Chip());
    em.find(Box.class, 1L).chips.add(chip);
    em.flush();
    assertAnswer(ann, READ, chip, true);
    commit();
    chip = em.find(Chip.class, 1L);
    assertAnswer(ann, READ, chip, true);
    em.find(Box.class, 1L).chips.remove(chip);
    em.find(Box.class, 2L).chips.add(chip);
    em.flush();
    assertAnswer(ann, READ, chip, false);
    assertAnswer(bob, READ, chip, true);
  }

  @Test
  void aHiddenParentWithAnIdClassIsNoParent() {
    database.execute("insert into Shelf (box_id, slot) values (1, 0), (1, 1)");
    save(new Peg());
    commit();
    Peg peg = em.find(Peg.class, 1L);
    assertAnswer(ann, READ, peg, false);
    peg.shelfSlot = 1;
    assertAnswer(ann, READ, peg, true);
  }

  @Test
  void anAssociationThatMapsTheIdWritesItOnce() {
    Lid lid = new Lid();
    lid.id = 1L;
    lid.box = em.find(Box.class, 2L);
    assertThat(ann.can(READ, lid)).isFalse();
    assertAnswer(bob, READ, save(lid), true);
    lid.box = em.find(Box.class, 1L);
    assertAnswer(ann, READ, lid, false);
  }
}
