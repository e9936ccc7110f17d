package dev.permittable.acl.spring.admin;

import static dev.permittable.acl.spring.admin.Office.EDIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.spring.admin.Browser.Shown;
import dev.permittable.acl.spring.admin.Office.Article;
import dev.permittable.acl.spring.admin.Office.Person;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jsoup.nodes.Element;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ListsTest extends OfficeTest {
  @ParameterizedTest
  @CsvSource({
    "?q=bulk,.list a",
    "/subjects?q=bulk,.list a",
    "/subjects?in=role&q=BULK,.list a",
    "/roles,.list a",
    "/actions,.list code",
    "/role?role=editor,section:contains(Users and groups) li",
    "/role?role=staff,.list code",
    "/subject?subject=User:3,.list a",
    "/entity?type=Article&id=1,tbody th"
  })
  void aLongListIsPagedAndHoldsEachItemOnce(String address, String item) {
    run(
        () ->
            IntStream.range(100, 160)
                .forEach(
                    id -> {
                      Person person = new Person(id, "u" + id, "bulk" + id);
                      Article other = new Article(id, "bulk" + id, null, null);
                      List.of(person, other).forEach(entityManager::persist);
                      acl.roles().create("bulk" + id);
                      acl.roles().grant("staff", "bulk" + id);
                      acl.roles().assign(person, "editor");
                      acl.on(article()).allow(EDIT, person);
                      acl.on(other).allow(EDIT, BOB);
                    }));

    List<String> seen = new ArrayList<>();
    Shown page = ada.get("/admin/acl" + address);
    while (true) {
      List<String> items = page.html().select(item + ":contains(bulk)").eachText();
      assertThat(items).hasSizeBetween(1, 25);
      seen.addAll(items);
      assertThat(seen).doesNotHaveDuplicates();
      Element list = page.html().expectFirst(item + ":contains(bulk)").closest("section, main");
      String next = list.select("[rel=next]:not(#access a)").attr("href");
      if (next.isEmpty()) {
        break;
      }
      page = ada.get(next);
    }
    assertThat(seen).hasSize(60);
  }

  @ParameterizedTest
  @CsvSource({
    "' READER ',Bob Reader",
    "eve,Eve Editor",
    "User:003,Bob Reader",
    "%,100% a_b!\\",
    "_,100% a_b!\\",
    "!\\,100% a_b!\\",
    "hunter2,''"
  })
  void theSearchReadsNamesOnlyAndKnowsNoWildcards(String text, String found) {
    run(() -> entityManager.persist(new Person(5, "odd", "100% a_b!\\")));
    Shown page = ada.get("/admin/acl/subjects?q=" + Browser.encode(text));
    assertThat(page.status()).isEqualTo(200);
    assertThat(page.text(".list a")).isEqualTo(found);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/roles?page=0",
        "/roles?page=99999999999",
        "/subjects?q=%00",
        "/subjects?in=Usr",
        "/subject?subject=bob",
        "/entity?type=Article&id=1&with=User:99"
      })
  void aMalformedAddressGetsAnExplanation(String address) {
    Shown page = ada.get("/admin/acl" + address);
    assertThat(page.status()).isEqualTo(400);
    assertThat(page.text("main .card")).isNotEmpty();
  }
}
