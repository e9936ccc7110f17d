package dev.permittable.acl.spring.guard.ledger;

import dev.permittable.acl.spring.guard.RequireRoute;
import dev.permittable.acl.spring.guard.ledger.Ledger.Account;
import dev.permittable.acl.spring.guard.ledger.Ledger.Customer;
import dev.permittable.acl.spring.guard.ledger.Ledger.Label;
import dev.permittable.acl.spring.guard.ledger.Ledger.Operation;
import dev.permittable.acl.spring.guard.ledger.Ledger.Reminder;
import jakarta.persistence.EntityManager;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.transaction.annotation.Transactional;
import org.springframework.web.bind.annotation.PatchMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.PutMapping;
import org.springframework.web.bind.annotation.RequestBody;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

/** Its handlers copy a DTO into the managed entities, nested ones too, as generated mappers do. */
@RestController
@Transactional
class LedgerController {
  record CustomerDto(Long id, String username) {}

  record AddressDto(Long id, String street, CustomerDto landlord) {}

  record TermsDto(CustomerDto contact) {}

  record AccountDto(
      Long id,
      String name,
      CustomerDto user,
      TermsDto terms,
      AddressDto address,
      List<Long> operationIds) {}

  static class LabelDto {
    public Long id;
    public String text;
    public boolean shared;
    public List<Long> operations = new ArrayList<>();
  }

  record OperationDto(
      Long id, String text, AccountDto account, Long accountId, List<LabelDto> labels) {}

  record Loose(Map<String, Object> user) {}

  @Autowired EntityManager em;

  @RequestMapping("/accounts/{id}")
  @RequireRoute(value = "accounts#edit", entity = Account.class)
  public void account(@PathVariable long id, @RequestBody AccountDto body) {
    copy(body, em.find(Account.class, id));
  }

  @PostMapping("/accounts/{id}/form")
  @RequireRoute(value = "accounts#edit", entity = Account.class)
  public void accountForm(@PathVariable long id, AccountDto form) {
    account(id, form);
  }

  @PatchMapping("/accounts/{id}/loose")
  @RequireRoute(value = "accounts#edit", entity = Account.class)
  public void loose(@PathVariable long id, @RequestBody Loose body) {
    copy(
        new CustomerDto(null, (String) body.user().get("username")),
        em.find(Account.class, id).user);
  }

  @PatchMapping("/operations/{id}")
  @RequireRoute(value = "accounts#edit", entity = Operation.class)
  public void operation(@PathVariable long id, @RequestBody OperationDto body) {
    copy(body, em.find(Operation.class, id));
  }

  @PatchMapping("/accounts/{parent}/operations/{id}")
  @RequireRoute(value = "accounts#edit", entity = Operation.class, parent = "parent")
  public void underAccount(@PathVariable long id, @RequestBody OperationDto body) {
    operation(id, body);
  }

  @PostMapping("/operations/{id}/form")
  @RequireRoute(value = "accounts#edit", entity = Operation.class)
  public void operationForm(@PathVariable long id, OperationDto form) {
    operation(id, form);
  }

  @PutMapping("/operations/{id}")
  @RequireRoute(value = "accounts#edit", entity = Operation.class)
  public void replace(@RequestBody Operation body) {
    em.merge(body);
  }

  @PatchMapping("/operations/{id}/map")
  @RequireRoute(value = "accounts#edit", entity = Operation.class)
  public void map(@PathVariable long id, @RequestBody Map<String, Long> body) {
    em.find(Operation.class, id).account = em.find(Account.class, body.get("accountId"));
  }

  @PostMapping("/operations")
  @RequireRoute(value = "operations#create", type = Operation.class)
  public void create(@RequestBody Operation body) {
    em.merge(body);
  }

  @PostMapping("/operations/dto")
  @RequireRoute(value = "operations#create", type = Operation.class)
  public void createFrom(@RequestBody OperationDto body) {
    em.persist(copy(body, new Operation()));
  }

  @PostMapping("/operations/form")
  @RequireRoute(value = "operations#create", type = Operation.class)
  public void createFromForm(OperationDto form) {
    createFrom(form);
  }

  @PutMapping("/reminders/{id}")
  @RequireRoute(value = "accounts#edit", entity = Reminder.class)
  public void reminder(@RequestBody Reminder body) {
    em.merge(body);
  }

  @PostMapping("/accounts/{account}/reminders")
  @RequireRoute(value = "reminders#edit", type = Reminder.class, parent = "account")
  public void remind(@PathVariable Long account) {
    Reminder reminder = new Reminder();
    reminder.accountId = account;
    em.persist(reminder);
  }

  @PutMapping("/reminders/{id}/own")
  @RequireRoute(value = "reminders#edit", entity = Reminder.class)
  public void byItsOwnRoute(@RequestBody Reminder body) {
    em.merge(body);
  }

  private Operation copy(OperationDto from, Operation to) {
    Optional.ofNullable(from.text()).ifPresent(text -> to.text = text);
    Long account = from.account() == null ? from.accountId() : from.account().id();
    Optional.ofNullable(account).ifPresent(id -> to.account = em.find(Account.class, id));
    Optional.ofNullable(from.account()).ifPresent(dto -> copy(dto, to.account));
    for (LabelDto dto : Objects.requireNonNullElse(from.labels(), List.<LabelDto>of())) {
      Label label = em.find(Label.class, dto.id);
      Optional.ofNullable(dto.text).ifPresent(text -> label.text = text);
      label.shared = dto.shared;
      to.labels.add(label);
    }
    return to;
  }

  private void copy(AccountDto from, Account to) {
    Optional.ofNullable(from.name()).ifPresent(name -> to.name = name);
    Optional.ofNullable(from.user()).ifPresent(user -> copy(user, to.user));
    Optional.ofNullable(from.terms()).ifPresent(terms -> copy(terms.contact(), to.terms.contact));
    Optional.ofNullable(from.address()).ifPresent(address -> to.address.street = address.street());
    Optional.ofNullable(from.address())
        .map(AddressDto::landlord)
        .ifPresent(user -> copy(user, to.address.landlord));
    for (Long id : Objects.requireNonNullElse(from.operationIds(), List.<Long>of())) {
      em.find(Operation.class, id).account = to;
    }
  }

  private static void copy(CustomerDto from, Customer to) {
    Optional.ofNullable(from.username()).ifPresent(name -> to.username = name);
  }
}
