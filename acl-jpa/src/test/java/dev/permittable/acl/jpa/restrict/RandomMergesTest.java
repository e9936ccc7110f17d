package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.Access.ALLOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.ForbiddenException;
import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.Acl;
import dev.permittable.acl.jpa.support.Contract;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.CascadeType;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Embeddable;
import jakarta.persistence.Embedded;
import jakarta.persistence.Entity;
import jakarta.persistence.EntityManager;
import jakarta.persistence.FetchType;
import jakarta.persistence.FlushModeType;
import jakarta.persistence.Id;
import jakarta.persistence.JoinColumn;
import jakarta.persistence.JoinTable;
import jakarta.persistence.ManyToMany;
import jakarta.persistence.ManyToOne;
import jakarta.persistence.OneToMany;
import jakarta.persistence.PersistenceException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Merges random object graphs, whose cascades reach stored rows by every kind of association. */
class RandomMergesTest extends Contract {
  private static final String SEE = "cards#see";
  private static final int CARDS = 8;
  private static final int MERGES = Integer.getInteger("jpql.queries", 100);

  @Entity(name = "Board")
  static class Board {
    @Id Long id;

    @OneToMany(cascade = CascadeType.ALL, orphanRemoval = true)
    @JoinColumn(name = "board_id")
    Set<Card> cards = new HashSet<>();

    @ManyToMany(cascade = CascadeType.MERGE)
    @JoinTable(name = "named")
    Map<String, Card> named = new HashMap<>();

    @ManyToOne(fetch = FetchType.LAZY)
    Card mentioned;

    @Embedded Pin pin = new Pin();
    @ElementCollection List<Pin> pins = new ArrayList<>();
  }

  @Embeddable
  static class Pin {
    Integer depth = 1;

    @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.MERGE)
    Card pinned;
  }

  @Entity(name = "Card")
  @Permittable(masks = @Mask(route = SEE, everyone = ALLOW))
  static class Card {
    @Id Long id;
    String text = "stored";

    @ManyToOne(fetch = FetchType.LAZY, cascade = CascadeType.MERGE)
    Card next;
  }

  /** The cards after a merge and a flush, by their ids; null if it failed. */
  private record Result(Map<Long, String> cards, RuntimeException failure) {}

  @Override
  protected Setup setup() {
    return Setup.of(Board.class, Card.class);
  }

  @Test
  void aMergeIsRefusedExactlyIfThePlainOneWouldChangeAHiddenRow() {
    Random seeds = new Random(Long.getLong("jpql.seed", 1));
    List<Long> hidden = List.of(2L, 5L);
    unit.run(
        em -> {
          Board board = new Board();
          board.id = 1L;
          for (long id = 1; id <= CARDS; id++) {
            Card card = new Card();
            card.id = id;
            em.persist(card);
            if (id <= 3) {
              board.cards.add(card);
            }
            if (hidden.contains(id)) {
              Acl.of(em).on(card).deny(SEE);
            }
          }
          em.persist(board);
        });
    int refused = 0;
    int stored = 0;
    for (int i = 0; i < MERGES; i++) {
      long seed = seeds.nextLong();
      Result plain = merge(seed, em -> em);
      Result viewed = merge(seed, em -> Acl.of(em).anonymous().restrict(Card.class, SEE));
      if (plain.failure != null) {
        assertThat(viewed.failure).as("seed %d", seed).isNotNull();
      } else if (hidden.stream().allMatch(id -> "stored".equals(plain.cards.get(id)))) {
        assertThat(viewed).as("seed %d", seed).isEqualTo(plain);
        stored++;
      } else {
        assertThat(viewed.failure).as("seed %d", seed).isInstanceOf(ForbiddenException.class);
        assertThat(viewed.cards.values()).as("seed %d", seed).hasSize(CARDS).containsOnly("stored");
        refused++;
      }
    }
    assertThat(List.of(refused, stored)).allMatch(count -> count > MERGES / 10);
  }

  private Result merge(long seed, UnaryOperator<EntityManager> through) {
    return unit.call(
        em -> {
          try {
            RuntimeException refusal = null;
            // Or the flush would cascade from the managed board before the view is asked.
            em.setFlushMode(FlushModeType.COMMIT);
            Board board = new Draw(new Random(seed), em).board();
            try {
              through.apply(em).merge(board);
            } catch (ForbiddenException forbidden) {
              refusal = forbidden;
              if (em.contains(board)) {
                em.detach(board);
              }
            }
            em.flush();
            Map<Long, String> cards = new HashMap<>();
            em.createQuery("select id, text from Card", Object[].class)
                .getResultList()
                .forEach(row -> cards.put((Long) row[0], (String) row[1]));
            return new Result(cards, refusal);
          } catch (PersistenceException | IllegalStateException failure) {
            return new Result(null, failure);
          } finally {
            unit.rollBack(em);
          }
        });
  }

  /** One copy or reference for each id, as Hibernate demands of a graph. */
  private record Draw(Random random, EntityManager em, Map<Long, Card> drawn) {
    Draw(Random random, EntityManager em) {
      this(random, em, new HashMap<>());
    }

    Board board() {
      boolean managed = random.nextInt(4) == 0;
      Board board = managed ? em.find(Board.class, 1L) : new Board();
      if (!managed) {
        board.id = 1L + random.nextInt(2);
        for (long id = 1; id <= 3 && board.id == 1; id++) {
          if (random.nextInt(6) > 0) {
            board.cards.add(card(id, id != 2 && random.nextBoolean()));
          }
        }
      }
      board.pin.pinned = maybe();
      board.mentioned = maybe();
      Stream.ofNullable(maybe()).forEach(card -> board.named.put("one", card));
      Pin pin = new Pin();
      pin.pinned = maybe();
      board.pins.add(pin);
      return board;
    }

    private Card maybe() {
      // The last id is that of a new card.
      return random.nextBoolean()
          ? null
          : card(1L + random.nextInt(CARDS + 1), random.nextInt(4) > 0);
    }

    private Card card(long id, boolean copy) {
      if (!drawn.containsKey(id)) {
        Card card = copy || id > CARDS ? new Card() : em.getReference(Card.class, id);
        drawn.put(id, card);
        if (copy || id > CARDS) {
          card.id = id;
          card.text = "merged";
          card.next = maybe();
        }
      }
      return drawn.get(id);
    }
  }
}
