package dev.permittable.acl.spring.guard.town;

import dev.permittable.acl.spring.guard.RequireRoute;
import java.util.Optional;
import org.springframework.web.bind.WebDataBinder;
import org.springframework.web.bind.annotation.InitBinder;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/owners/{ownerId}")
class ClinicController {
  private final Owners owners;

  ClinicController(Owners owners) {
    this.owners = owners;
  }

  @InitBinder("owner")
  void keepTheId(WebDataBinder binder) {
    binder.setAllowedFields("first*", "pets*");
  }

  @ModelAttribute("owner")
  Owner owner(@PathVariable long ownerId) {
    return owners.findById(ownerId).orElseThrow();
  }

  @ModelAttribute("pet")
  Pet pet(
      @ModelAttribute(name = "owner", binding = false) Owner owner,
      @PathVariable Optional<Long> petId) {
    return owner.getPets().stream()
        .filter(pet -> petId.equals(Optional.of(pet.getId())))
        .findFirst()
        .orElseGet(Pet::new);
  }

  @PostMapping
  @RequireRoute(value = "owners#edit", entity = Owner.class, id = "ownerId")
  void edit(@ModelAttribute Owner owner) {
    owners.save(owner);
  }

  @PutMapping
  @RequireRoute(value = "owners#edit", entity = Owner.class, id = "ownerId")
  void replace(@RequestBody Owner sent) {
    owners.save(sent);
  }

  @PostMapping("/pets")
  @RequireRoute(value = "pets#create", entity = Owner.class, id = "ownerId")
  void addPet(@ModelAttribute(binding = false) Owner owner, Pet pet) {
    owner.addPet(pet);
    owners.save(owner);
  }

  @PostMapping("/pets/{petId}")
  @RequireRoute(value = "pets#edit", entity = Pet.class, id = "petId", parent = "ownerId")
  void editPet(@ModelAttribute Owner owner, Pet pet) {
    owners.save(owner);
  }

  @PostMapping("/pets/{petId}/visits")
  @RequireRoute(
      value = "visits#create",
      type = Visit.class,
      parent = "petId",
      ancestors = "ownerId")
  String addVisit(@ModelAttribute Owner owner, Visit visit) {
    owners.save(owner);
    return visit.reason;
  }

  @PutMapping("/pets/{petId}/visits")
  @RequireRoute(
      value = "visits#create",
      type = Visit.class,
      parent = "petId",
      ancestors = "ownerId")
  void book(@RequestBody Visit visit) {}

  @PutMapping("/pets/{petId}/bookings")
  @RequireRoute(value = "visits#create", entity = Pet.class, id = "petId")
  void bookOnPet(@RequestBody Visit visit) {}
}
