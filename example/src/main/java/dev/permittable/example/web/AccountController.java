package dev.permittable.example.web;

import dev.permittable.example.model.Account;
import dev.permittable.example.model.AccountRepository;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RestController;

@RestController
@RequestMapping("/accounts")
class AccountController extends CrudController<Account, AccountDto> {
  AccountController(AccountRepository repository, DtoMapper mapper) {
    super(repository, mapper::toDto, mapper::toEntity, mapper::update);
  }
}
