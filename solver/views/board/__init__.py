"""The blackboard: a drawing that reports the edits which its user asks for."""
