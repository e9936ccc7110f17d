package dev.permittable.acl.jpa.restrict;

import static dev.permittable.acl.Access.ALLOW;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.Mask;
import dev.permittable.acl.Permittable;
import dev.permittable.acl.jpa.decide.InTransaction;
import dev.permittable.acl.jpa.support.Setup;
import jakarta.persistence.ElementCollection;
import jakarta.persistence.Entity;
import jakarta.persistence.Id;
import java.util.ArrayList;
import java.util.List;
import org.hibernate.annotations.SoftDelete;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * When Hibernate 7.4 pages beside a fetched collection, it forgets which rows a root stands for.
 */
class SharedTableTest extends InTransaction {
  private static final String READ = "papers#read";

  @Entity(name = "Paper")
  @SoftDelete
  @Permittable(masks = @Mask(route = READ, everyone = ALLOW))
  static class Paper {
    @Id Long id;
    @ElementCollection List<String> tags = new ArrayList<>(List.of("a", "b"));
  }

  @Entity(name = "Memo")
  static class Memo extends Paper {}

  @Entity(name = "Letter")
  static class Letter extends Paper {}

  @Override
  protected Setup setup() {
    return Setup.of(Paper.class, Memo.class, Letter.class);
  }

  @ParameterizedTest
  @CsvSource({"Letter, 3 5", "Memo, 4", "Paper, 3 4"})
  void aPageHasNeitherAHiddenSiblingNorADeletedRow(String type, String ids) {
    long id = 1;
    for (Paper paper : List.of(new Memo(), new Letter(), new Letter(), new Memo(), new Letter())) {
      paper.id = id++;
      save(paper);
    }
    acl.on(em.find(Memo.class, 1L)).deny(READ);
    commit();
    em.remove(em.find(Letter.class, 2L));
    commit();

    assertThat(
            acl.anonymous()
                .restrict(Memo.class, READ)
                .createQuery(
                    "from " + type + " p left join fetch p.tags order by p.id", Paper.class)
                .setMaxResults(2)
                .getResultList())
        .extracting(paper -> paper.id.toString())
        .containsExactly(ids.split(" "));
  }
}
