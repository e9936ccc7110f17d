package dev.permittable.acl.spring.guard.town;

import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.post;
import static org.springframework.test.web.servlet.request.MockMvcRequestBuilders.put;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;

class ClinicTest extends TownTest {
  @Autowired Owners owners;
  private Owner own;
  private Owner other;
  private String ownPet;

  @BeforeEach
  void register() {
    own = owner(ann);
    other = owner(bob);
    ownPet = "/owners/" + own.id + "/pets/" + own.pets.get(0).id;
  }

  private Owner owner(Member account) {
    Owner owner = new Owner();
    owner.account = account;
    Pet pet = new Pet();
    pet.name = "Rex";
    owner.addPet(pet);
    return owners.save(owner);
  }

  private List<Map<String, Object>> rows() {
    return jdbc.queryForList(
        "select p.*, o.first_name from pet p join owner o on o.id = p.owner_id order by p.id");
  }

  @ParameterizedTest
  @CsvSource({
    "/visits, pets[1].id=$pet&pets[1].name=x",
    "/visits, pets[0].name=x",
    "/visits, firstName=x",
    "/visits, _pets=on",
    "/visits, paid=true",
    "/visits, pet.name=x",
    "'', pets[0].id=$pet"
  })
  void anEntityBesideTheGuardedOneDoesNotChange(String end, String fields) throws Exception {
    var before = rows();
    assertThat(form(ann, ownPet + end, fields.replace("$pet", "" + other.pets.get(0).id)))
        .isEqualTo(403);
    assertThat(rows()).isEqualTo(before);
  }

  @Test
  void theUsualFormsWork() throws Exception {
    assertThat(send(ann, post(ownPet + "/visits").param("reason", "Cough")).getContentAsString())
        .isEqualTo("Cough");
    assertThat(form(ann, ownPet, "id=" + own.pets.get(0).id + "&name=Max")).isEqualTo(200);
    assertThat(form(ann, "/owners/" + own.id + "/pets", "id=&name=Tom")).isEqualTo(200);
    assertThat(owners.findById(own.id).orElseThrow().pets)
        .extracting(Pet::getName)
        .containsExactlyInAnyOrder("Max", "Tom");
    assertThat(form(bob, ownPet, "name=Mine")).isEqualTo(403);
  }

  @Test
  void aWritableCollectionTakesNoMemberFromAnother() throws Exception {
    var before = rows();
    long pet = other.pets.get(0).id;
    assertThat(form(ann, "/owners/" + own.id + "/pets", "id=" + pet + "&name=x")).isEqualTo(403);
    assertThat(replace("[{'id':" + pet + "}]")).isEqualTo(403);
    assertThat(replace("[{'id':" + own.pets.get(0).id + ",'name':'x'}]")).isEqualTo(403);
    assertThat(replace("[{'name':'New'}]")).isEqualTo(403);
    assertThat(replace("[{'id':" + own.pets.get(0).id + "}]")).isEqualTo(200);
    assertThat(rows()).isEqualTo(before);
  }

  @Test
  void theGuardedEntitysOwnFormTakesNoMemberEither() throws Exception {
    assertThat(form(ann, "/owners/" + own.id, "pets=" + other.pets.get(0).id)).isEqualTo(403);
    assertThat(form(ann, "/owners/" + own.id, "firstName=Ann")).isEqualTo(200);
    assertThat(owners.findById(own.id).orElseThrow().firstName).isEqualTo("Ann");
  }

  private int replace(String pets) throws Exception {
    return send(
            ann, withJson(put("/owners/" + own.id), "{'id':" + own.id + ",'pets':" + pets + "}"))
        .getStatus();
  }

  @Test
  void aPetUnderAnotherOwnerIsNotFound() throws Exception {
    assertThat(
            form(
                ann, "/owners/" + other.id + "/pets/" + own.pets.get(0).id + "/visits", "reason=x"))
        .isEqualTo(404);
  }

  @ParameterizedTest
  @ValueSource(strings = {"/visits", "/bookings"})
  void aNewChildInABodyStaysUnderTheCheckedParent(String end) throws Exception {
    String body = "{'reason':'x','pet':{'id':%d},'paid':%b}";
    long pet = own.pets.get(0).id;
    assertThat(send(ann, withJson(put(ownPet + end), body.formatted(pet, false))).getStatus())
        .isEqualTo(200);
    assertThat(send(ann, withJson(put(ownPet + end), "{'reason':'x'}")).getStatus()).isEqualTo(200);
    assertThat(send(ann, withJson(put(ownPet + end), body.formatted(pet, true))).getStatus())
        .isEqualTo(403);
    assertThat(
            send(ann, withJson(put(ownPet + end), body.formatted(other.pets.get(0).id, false)))
                .getStatus())
        .isEqualTo(403);
  }
}
