# Every .yaml file in this folder is part of the rulebook; its cases are in tests/.
# After an edit, run:  railcst rules check FOLDER  and  railcst rules test FOLDER

rulebook:
  format: 2
  title: Commission Decision 2009/460/EC, the common safety method for assessing safety targets
