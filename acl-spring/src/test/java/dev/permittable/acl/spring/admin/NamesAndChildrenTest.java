package dev.permittable.acl.spring.admin;

import static dev.permittable.acl.spring.admin.Office.EDIT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.permittable.acl.spring.admin.Browser.Shown;
import dev.permittable.acl.spring.admin.Office.Footnote;
import dev.permittable.acl.spring.admin.Office.Visitor;
import java.util.List;
import org.junit.jupiter.api.Test;

class NamesAndChildrenTest extends OfficeTest {
  @Test
  void aNameInTwoAttributesIsShownSearchedAndTyped() {
    run(
        () ->
            List.of(
                    new Visitor(7, "Jo", "March"),
                    new Visitor(8, null, "Laurie"),
                    new Visitor(9, "Amy", "March"))
                .forEach(entityManager::persist));

    assertThat(ada.get("/admin/acl/subjects?in=Visitor").text(".list a"))
        .isEqualTo("Jo March Laurie Amy March");
    assertThat(ada.get("/admin/acl/subjects?in=Visitor&q=o+mar").text(".list a"))
        .isEqualTo("Jo March");

    assertThat(ada.post(ada.get(ARTICLE).form("#save").adding("March", EDIT, "allow")).status())
        .isEqualTo(400);
    ada.post(ada.get(ARTICLE).form("#save").adding("laurie", EDIT, "allow"));
    Shown saved = ada.post(ada.get(ARTICLE).form("#save").adding("jo march", EDIT, "allow"));
    assertThat(saved.text("tr[data-subject^='Visitor'] th"))
        .isEqualTo("Jo March Visitor:7 Laurie Visitor:8");
  }

  @Test
  void aChildWithNoRoutesPointsToItsParent() {
    run(
        () -> {
          Footnote note = new Footnote();
          note.id = 1;
          note.article = article();
          entityManager.persist(note);
          entityManager.persist(new Footnote());
        });
    String address = "/admin/acl/entity?type=Footnote&id=";

    Shown page = ada.get(address + 1);
    assertThat(page.html().select("#save, .acl-grid, #find")).isEmpty();
    assertThat(ada.follow(page, "#no-routes a").text("h1")).isEqualTo("Hello");
    assertThat(ann.get(address + 1).text("main"))
        .contains("Its parent decides.")
        .doesNotContain("Hello", "Article");
    assertThat(ada.get(address + 0).text("#no-routes")).contains("no parent either");
  }
}
