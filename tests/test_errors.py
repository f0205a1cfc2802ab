import pickle

import pytest

import solver
from solver.errors import InputError, Message, with_option_hint
from solver.formats.loading import load_bytes
from solver.ui.graph.option_names import in_app_words
from tests.support import DATA, ROOT


def test_a_message_keeps_its_options_through_joining_and_pickling():
    message = "No. " + with_option_hint("Say so", "header", "yes") + " Thanks."
    assert message == "No. Say so (--header yes). Thanks."
    error = pickle.loads(pickle.dumps(InputError(message)))
    assert str(error) == message
    assert error.message.naming(lambda option: option.name) == "No. Say so (header). Thanks."


def test_a_flag_in_the_users_own_text_is_no_option():
    with pytest.raises(InputError) as refusal:
        load_bytes(b"a b\n1 2\n", "a.txt", columns=["x (--part)", 1])
    assert refusal.value.message.options == ["columns"]
    assert "'x (--part)' (see “Read options”" in in_app_words(refusal.value.message)


def test_every_flag_in_a_readers_message_is_an_option():
    files = [*ROOT.glob("solver/graphs/**/*.py"), *ROOT.glob("solver/formats/**/*.py")]
    assert [path for path in files if "(--" in path.read_text("utf-8")] == []
    messages = []
    for path in (DATA / "inputs").iterdir():
        try:
            messages += map(Message, solver.load(path).notes)
        except InputError as error:
            messages.append(error.message)
    assert any(message.options for message in messages)
    assert [message for message in messages if "(--" in in_app_words(message)] == []
